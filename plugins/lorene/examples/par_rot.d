# For LORENE's nrotstar, which reads these lines by position. The star:
1       relativistic
0.23    central enthalpy
716     frequency in Hz
1       factor on the frequency; 1.01 seeks the Kepler limit
0       baryon mass in Msun, if one is sought
# The iteration:
200     most steps
1e-7    change of the enthalpy at which it ends
5       step at which rotation starts
716     frequency in Hz at that step
5       step from which the frequency changes
6       step at which it is final
1       steps between changes when seeking the Kepler limit
0.3     threshold for adapting the grid to the surface
9999    step of a triaxial perturbation: never
0       its amplitude
9999    step from which the baryon mass is sought: never
0.5     exponent for that search
0.5     relaxation
4       steps of each Poisson solution
1.5     their relaxation
1e-14   precision of adapting the grid
0       no plots
# The grid:
3       domains
1       of them in the star
1       of them adapted
9       points in theta
1       points in phi
# Radial points and inner edge of each domain:
49 0
17 1
17 2
