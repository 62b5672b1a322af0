# The tests of the C interface and the Fortran module.
