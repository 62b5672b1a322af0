# The C interface, and the Fortran module over it.
