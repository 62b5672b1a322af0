! Each procedure of the Fortran module, against closed forms. The argument is the table of model_table.h.
program module_test
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use, intrinsic :: ieee_arithmetic, only: ieee_is_nan, ieee_quiet_nan, ieee_value
  use eostar
  implicit none
  character(4096) :: folder
  type(eostar_options) :: geometric
  integer :: status, failures = 0

  call get_command_argument(1, folder)
  call geometric%set("units  ", "geometric  ", status)
  call check(status == EOSTAR_OK .and. eostar_interface_version() >= 1, "options")
  call check(scan(eostar_version(), ".") > 1, "version")
  call check(eostar_status_name(EOSTAR_ABOVE_RANGE)//"." == "above_range.", "name of a status")
  call check(len(eostar_message()) == 0, "first message")
  call test_barotrope()
  call test_arrays()
  call test_jumps()
  call test_star()
  call test_family()
  call test_twins()
  call test_table()
  call test_fractions()
  call geometric%free()
  if (failures > 0) error stop "some checks failed"

contains

  subroutine check(holds, name)
    logical, intent(in) :: holds
    character(*), intent(in) :: name
    if (holds) return
    failures = failures + 1
    print "(4a)", "failed: ", name, "; the latest message is: ", eostar_message()
  end subroutine check

  subroutine check_close(values, exact, tolerance, name)
    real(dp), intent(in) :: values(:), exact(:), tolerance
    character(*), intent(in) :: name
    call check(status == EOSTAR_OK .and. all(abs(values - exact) <= tolerance*abs(exact)), name)
  end subroutine check_close

  subroutine check_refused(words)
    character(*), intent(in) :: words
    call check(status == EOSTAR_INVALID_INPUT .and. index(eostar_message(), words) > 0, words)
  end subroutine check_refused

  subroutine test_barotrope()
    type(eostar_barotrope) :: eos
    type(eostar_state) :: state, states(3)
    character(:), allocatable :: text
    real(dp) :: densities(5), value
    integer :: statuses(3)
    call eos%load("polytrope:K=100,gamma=2   ", status, geometric)
    call eos%at(EOSTAR_REST_MASS_DENSITY, 1e-3_dp, state, status)
    call check_close([state%enthalpy, state%pressure, state%energy_density, state%number_density, &
      state%rest_mass_density, state%specific_energy, state%specific_enthalpy, state%sound_speed_squared], &
      [log(1.2_dp), 1e-4_dp, 1.1e-3_dp, 1e-3_dp/2.886514623283292e-6_dp/931.49410242_dp, 1e-3_dp, 0.1_dp, &
      1.2_dp, 1/6.0_dp], 1e-12_dp, "state")

    densities = [1e-3_dp, -1.0_dp, 2e-3_dp, ieee_value(value, ieee_quiet_nan), 3e-3_dp]
    call eos%evaluate(EOSTAR_REST_MASS_DENSITY, densities(::2), states(3:1:-1), status)
    call check_close(states%pressure, [9e-4_dp, 4e-4_dp, 1e-4_dp], 1e-12_dp, "array sections")
    call eos%evaluate(EOSTAR_REST_MASS_DENSITY, densities(2:4), states, status, statuses)
    call check(all(statuses == [EOSTAR_BELOW_RANGE, EOSTAR_OK, EOSTAR_NOT_A_NUMBER]), "statuses")
    call check(status == EOSTAR_BELOW_RANGE .and. ieee_is_nan(states(1)%pressure), "failed point")
    call eos%evaluate(EOSTAR_PRESSURE, densities(:0), states(:0), status)
    call check(status == EOSTAR_OK, "no points")
    call eos%evaluate(EOSTAR_PRESSURE, densities, states, status)
    call check_refused("the size of the results must be 5, not 3")
    call eos%evaluate(EOSTAR_PRESSURE, densities(:3), states, status, statuses(:2))
    call check_refused("the size of the statuses must be 3, not 2")

    call eos%get_number("mass_per_baryon_mev", value, status)
    call check_close([value], [931.49410242_dp], 0.0_dp, "number")
    call eos%get_text("format", text, status)
    call check(text//"." == "model.", "text")
    call eos%free()
    call eos%free()
    call eos%get_text("format", text, status)
    call check_refused("NULL")
  end subroutine test_barotrope

  subroutine test_arrays()
    type(eostar_barotrope) :: eos
    type(eostar_state) :: surface, highest
    real(dp) :: rho(200)
    integer :: i
    rho = [(1e-11_dp*5e8_dp**(i/199.0_dp), i=0, 199)]
    call eos%from_arrays(100*rho**2, rho + 100*rho**2, status, rho, EOSTAR_REST_MASS_DENSITY, geometric)
    call eos%range(surface, highest, status)
    call check_close([surface%pressure, highest%rest_mass_density], [1e-20_dp, 5e-3_dp], 1e-5_dp, "range")
    call eos%free()
    call eos%from_arrays(100*rho**2, rho + 100*rho**2, status, options=geometric)
    call check(status == EOSTAR_OK, "arrays with no density")
    call eos%free()
    call eos%from_arrays(rho, rho(2:), status)
    call check_refused("the energy densities")
    call eos%from_arrays(rho, rho, status, rho(2:))
    call check_refused("the densities")
  end subroutine test_arrays

  subroutine test_jumps()
    type(eostar_options) :: options
    type(eostar_barotrope) :: eos
    type(eostar_jump), allocatable :: jumps(:)
    call eos%jumps(jumps, status)
    call check(status == EOSTAR_INVALID_INPUT .and. size(jumps) == 0, "jumps of no barotrope")
    call options%set("transition_pressure_mev_fm3", 50, status)
    call options%set("transition_jump_mev_fm3", 350.0_dp, status)
    call eos%load("pp-mpa1", status, options)
    call eos%jumps(jumps, status)
    call check(size(jumps) == 1, "count of jumps")
    call check_close([jumps%below%pressure, jumps%above%energy_density - jumps%below%energy_density], &
      [50.0_dp, 350.0_dp], 1e-12_dp, "jump")
    call eos%free()
    call options%free()
  end subroutine test_jumps

  subroutine test_star()
    real(dp), parameter :: mass = 1.400159729517_dp, psi = 1 + mass/60
    type(eostar_barotrope) :: eos
    type(eostar_star) :: star
    type(eostar_profile_point) :: point, points(2)
    real(dp) :: radius
    call eos%load("polytrope:K=100,gamma=2", status, geometric)
    call star%solve(eos, EOSTAR_MASS, 2.0_dp, status)
    call check(status == EOSTAR_NO_SOLUTION, "too heavy a star")
    call star%solve(eos, EOSTAR_REST_MASS_DENSITY, 1.28e-3_dp, status)
    call star%get_number("areal_radius", radius, status)
    call check_close([radius], [9.585624017232_dp], 1e-6_dp, "radius")
    call star%at(EOSTAR_ISOTROPIC_RADIUS, 30.0_dp, point, status)
    call check_close([point%areal_radius, point%isotropic_radius, point%mass, point%baryon_mass, &
      point%lapse, point%conformal_factor], [30*psi**2, 30.0_dp, mass, 1.506176244083_dp, 2/psi - 1, psi], &
      1e-6_dp, "vacuum")
    call star%evaluate(EOSTAR_AREAL_RADIUS, [20.0_dp, 0.0_dp], points, status)
    call check_close(points%matter%rest_mass_density, [0.0_dp, 1.28e-3_dp], 1e-12_dp, "profile")
    call star%evaluate(EOSTAR_AREAL_RADIUS, [1.0_dp], points, status)
    call check_refused("the results")
    call star%free()
    call eos%free()
  end subroutine test_star

  subroutine test_family()
    real(dp), parameter :: mass = 1.400159729517_dp, lambda = 740.8201706881_dp
    type(eostar_barotrope) :: eos
    type(eostar_family) :: family
    character(:), allocatable :: text
    real(dp) :: masses(3), values(2), heaviest
    call eos%load("polytrope:K=100,gamma=2", status, geometric)
    call family%solve(eos, status)
    call eos%free()
    call family%get_number("max_mass", heaviest, status)
    call family%maximum("mass", values(1), status)
    call check_close([heaviest, values(1)], [1.637_dp, 1.637_dp], 3e-4_dp, "maximum")
    call family%get_text("diagnostics", text, status)
    call check(status == EOSTAR_OK .and. len(text) == 0, "diagnostics of a family")
    call family%at("areal_radius", mass, values(1), status)
    call check_close(values(:1), [9.585624017232_dp], 1e-6_dp, "radius in a family")
    masses = [mass, -1.0_dp, 2.0_dp]
    call family%evaluate("lambda", masses(::2), values, status)
    call check_close(values(:1), [lambda], 1e-5_dp, "Lambda in a family")
    call check(ieee_is_nan(values(2)), "no such star")
    call family%binaries("kappa2_t", [mass, mass], masses(::2), values, status)
    call check_close(values(:1), [3*lambda/16], 1e-5_dp, "binary")
    call check(ieee_is_nan(values(2)), "no such binary")
    call family%evaluate("lambda", masses, values, status)
    call check_refused("the size of the results must be 3, not 2")
    call family%binaries("kappa2_t", masses(::2), masses, values, status)
    call check_refused("the size of the second masses must be 2, not 3")
    call family%free()
    call family%free()
  end subroutine test_family

  subroutine test_twins()
    type(eostar_options) :: options
    type(eostar_barotrope) :: eos
    type(eostar_family) :: family
    real(dp) :: lightest, heaviest, mass(1), lambdas(2), tilde(1)
    call options%set("transition", "p=50,jump=350", status)
    call eos%load("pp-mpa1", status, options)
    call family%solve(eos, status)
    call family%branch("mass", 1, lightest, heaviest, status)
    mass = lightest + 1e-3_dp
    call family%at("lambda", mass(1), lambdas(1), status)
    call family%evaluate("lambda", mass, lambdas(2:), status, branch=1)
    call check(status == EOSTAR_OK .and. lambdas(1) > lambdas(2) .and. heaviest > lightest, "twins")
    call family%binaries("lambda_tilde", mass, mass, tilde, status, second_branch=EOSTAR_DENSEST)
    call check_close(tilde, [sum(lambdas)/2], 1e-12_dp, "binary of twins")
    call family%free()
    call eos%free()
    call options%free()
  end subroutine test_twins

  subroutine test_table()
    real(dp), parameter :: n(3) = [0.22_dp, 0.43_dp, 0.87_dp]
    type(eostar_table) :: table
    type(eostar_evaluator) :: matter
    real(dp), allocatable :: axis(:)
    character(:), allocatable :: text
    real(dp) :: values(2, 3), mass
    call table%load(folder, status)
    call table%axis(EOSTAR_TEMPERATURE, axis, status)
    call check_close(axis, real([1, 9, 17, 25, 33, 41], dp), 0.0_dp, "axis")
    call table%get_number("neutron_mass_mev", mass, status)
    call check_close([mass], [939.5_dp], 0.0_dp, "neutron mass")
    call table%get_text("format", text, status)
    call check(text == "compose", "format")

    call matter%create(table, "s, mu_l", status)
    call matter%evaluate([10.0_dp], n, [0.12_dp, 0.15_dp, 0.2_dp], values, status)
    call check_close([values(1, :), values(2, :)], [0.4_dp*(2 - n), -0.4_dp, 1.4_dp, 2.6_dp], 1e-10_dp, &
      "batch")
    call matter%evaluate([10.0_dp], n(:2), [0.12_dp], values, status)
    call check_refused("the size of the densities must be 3, not 2")
    call matter%at(10.0_dp, 0.3_dp, 0.2_dp, values(:1, 1), status)
    call check_refused("room for 1")
    call matter%free()

    call matter%create(table, "t, Y_p", status, EOSTAR_ENTROPY, EOSTAR_REST_MASS_DENSITY)
    call table%free()
    call matter%at(1.0_dp, 0.4_dp*931.49410242_dp, 0.2_dp, values(:, 1), status)
    call check_close(values(:, 1), [25/1.6_dp, 0.2_dp], 1e-11_dp, "inversion")
    call matter%free()
  end subroutine test_table

  subroutine test_fractions()
    type(eostar_barotrope) :: eos
    type(eostar_state) :: state
    real(dp) :: fractions(1)
    call eos%load(folder, status)
    call eos%at(EOSTAR_ENERGY_DENSITY, 0.5_dp*1039.53_dp, state, status) ! At 0.5 fm^-3 and 1 MeV.
    call eos%fractions("e", [state%enthalpy], fractions, status)
    call check_close(fractions, [0.15_dp], 1e-10_dp, "fractions")
    call eos%free()
  end subroutine test_fractions
end program module_test
