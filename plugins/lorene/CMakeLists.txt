# The LORENE plugin.
