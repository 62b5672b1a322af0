# The tests of the LORENE plugin.
