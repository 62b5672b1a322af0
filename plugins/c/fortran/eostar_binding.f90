! eostar.h as Fortran declares it, with c_ in place of eostar_ before each function. Programs use the module
! eostar instead.
module eostar_binding
  use, intrinsic :: iso_c_binding, only: c_char, c_double, c_int, c_ptr, c_ptrdiff_t, c_size_t
  implicit none

  ! Statuses
  enum, bind(c)
    enumerator :: EOSTAR_OK = 0
    enumerator :: EOSTAR_INVALID_INPUT = 1
    enumerator :: EOSTAR_NO_SOLUTION = 2
    enumerator :: EOSTAR_SEVERAL_STARS = 3
    enumerator :: EOSTAR_OUT_OF_MEMORY = 4
    enumerator :: EOSTAR_INTERNAL_ERROR = 5
    enumerator :: EOSTAR_NOT_A_NUMBER = 100
    enumerator :: EOSTAR_BELOW_RANGE = 101
    enumerator :: EOSTAR_ABOVE_RANGE = 102
    enumerator :: EOSTAR_TEMPERATURE_OUT_OF_RANGE = 201
    enumerator :: EOSTAR_DENSITY_OUT_OF_RANGE = 202
    enumerator :: EOSTAR_CHARGE_FRACTION_OUT_OF_RANGE = 203
    enumerator :: EOSTAR_MISSING_POINT = 204
    enumerator :: EOSTAR_EQUILIBRIUM_BELOW = 205
    enumerator :: EOSTAR_EQUILIBRIUM_ABOVE = 206
    enumerator :: EOSTAR_THERMAL_BELOW = 207
    enumerator :: EOSTAR_THERMAL_ABOVE = 208
  end enum

  ! Variables
  enum, bind(c)
    enumerator :: EOSTAR_ENTHALPY = 1
    enumerator :: EOSTAR_PRESSURE = 2
    enumerator :: EOSTAR_ENERGY_DENSITY = 3
    enumerator :: EOSTAR_NUMBER_DENSITY = 4
    enumerator :: EOSTAR_REST_MASS_DENSITY = 5
    enumerator :: EOSTAR_SPECIFIC_ENERGY = 6
    enumerator :: EOSTAR_TEMPERATURE = 7
    enumerator :: EOSTAR_ENTROPY = 8
    enumerator :: EOSTAR_CHARGE_FRACTION = 9
    enumerator :: EOSTAR_MASS = 10
    enumerator :: EOSTAR_BARYON_MASS = 11
    enumerator :: EOSTAR_AREAL_RADIUS = 12
    enumerator :: EOSTAR_ISOTROPIC_RADIUS = 13
  end enum

  ! Rules for twins
  enum, bind(c)
    enumerator :: EOSTAR_LEAST_DENSE = -1
    enumerator :: EOSTAR_DENSEST = -2
  end enum

  type, bind(c) :: eostar_state
    real(c_double) :: enthalpy, pressure, energy_density, number_density, rest_mass_density
    real(c_double) :: specific_energy, specific_enthalpy, sound_speed_squared
  end type eostar_state

  type, bind(c) :: eostar_jump
    type(eostar_state) :: below, above
  end type eostar_jump

  type, bind(c) :: eostar_profile_point
    real(c_double) :: areal_radius, isotropic_radius, mass, baryon_mass, lapse, conformal_factor
    type(eostar_state) :: matter
  end type eostar_profile_point

  interface
    integer(c_int) function c_interface_version() bind(c, name="eostar_interface_version")
      import
    end function c_interface_version

    pure type(c_ptr) function c_version() bind(c, name="eostar_version")
      import
    end function c_version

    pure type(c_ptr) function c_status_name(status) bind(c, name="eostar_status_name")
      import
      integer(c_int), value :: status
    end function c_status_name

    pure type(c_ptr) function c_message() bind(c, name="eostar_message")
      import
    end function c_message

    integer(c_int) function c_refuse(message) bind(c, name="eostar_refuse")
      import
      character(kind=c_char), intent(in) :: message(*)
    end function c_refuse

    integer(c_int) function c_options_create(options) bind(c, name="eostar_options_create")
      import
      type(c_ptr), intent(out) :: options
    end function c_options_create

    subroutine c_options_free(options) bind(c, name="eostar_options_free")
      import
      type(c_ptr), value :: options
    end subroutine c_options_free

    integer(c_int) function c_options_set_text(options, name, value) bind(c, name="eostar_options_set_text")
      import
      type(c_ptr), value :: options
      character(kind=c_char), intent(in) :: name(*), value(*)
    end function c_options_set_text

    integer(c_int) function c_options_set_number(options, name, value) &
        bind(c, name="eostar_options_set_number")
      import
      type(c_ptr), value :: options
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), value :: value
    end function c_options_set_number

    integer(c_int) function c_barotrope_load(source, options, barotrope) bind(c, name="eostar_barotrope_load")
      import
      character(kind=c_char), intent(in) :: source(*)
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: barotrope
    end function c_barotrope_load

    integer(c_int) function c_barotrope_from_arrays(count, pressure, energy_density, density, density_kind, &
        options, barotrope) bind(c, name="eostar_barotrope_from_arrays")
      import
      integer(c_size_t), value :: count
      real(c_double), intent(in) :: pressure(*), energy_density(*)
      real(c_double), intent(in), optional :: density(*)
      integer(c_int), value :: density_kind
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: barotrope
    end function c_barotrope_from_arrays

    subroutine c_barotrope_free(barotrope) bind(c, name="eostar_barotrope_free")
      import
      type(c_ptr), value :: barotrope
    end subroutine c_barotrope_free

    integer(c_int) function c_barotrope_at(barotrope, given, value, state) bind(c, name="eostar_barotrope_at")
      import
      type(c_ptr), value :: barotrope
      integer(c_int), value :: given
      real(c_double), value :: value
      type(eostar_state), intent(out) :: state
    end function c_barotrope_at

    integer(c_int) function c_barotrope_evaluate(barotrope, given, count, values, stride, states, statuses) &
        bind(c, name="eostar_barotrope_evaluate")
      import
      type(c_ptr), value :: barotrope
      integer(c_int), value :: given
      integer(c_size_t), value :: count
      real(c_double), intent(in) :: values(*)
      integer(c_ptrdiff_t), value :: stride
      type(eostar_state), intent(out) :: states(*)
      integer(c_int), intent(out), optional :: statuses(*)
    end function c_barotrope_evaluate

    integer(c_int) function c_barotrope_fractions(barotrope, particle, count, enthalpies, stride, fractions, &
        statuses) bind(c, name="eostar_barotrope_fractions")
      import
      type(c_ptr), value :: barotrope
      character(kind=c_char), intent(in) :: particle(*)
      integer(c_size_t), value :: count
      real(c_double), intent(in) :: enthalpies(*)
      integer(c_ptrdiff_t), value :: stride
      real(c_double), intent(out) :: fractions(*)
      integer(c_int), intent(out), optional :: statuses(*)
    end function c_barotrope_fractions

    integer(c_int) function c_barotrope_range(barotrope, surface, highest) &
        bind(c, name="eostar_barotrope_range")
      import
      type(c_ptr), value :: barotrope
      type(eostar_state), intent(out) :: surface, highest
    end function c_barotrope_range

    integer(c_int) function c_barotrope_jumps(barotrope, count, jumps) bind(c, name="eostar_barotrope_jumps")
      import
      type(c_ptr), value :: barotrope
      integer(c_size_t), intent(out) :: count
      type(c_ptr), intent(out) :: jumps
    end function c_barotrope_jumps

    integer(c_int) function c_barotrope_get_number(barotrope, name, value) &
        bind(c, name="eostar_barotrope_get_number")
      import
      type(c_ptr), value :: barotrope
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), intent(out) :: value
    end function c_barotrope_get_number

    integer(c_int) function c_barotrope_get_text(barotrope, name, text) &
        bind(c, name="eostar_barotrope_get_text")
      import
      type(c_ptr), value :: barotrope
      character(kind=c_char), intent(in) :: name(*)
      type(c_ptr), intent(out) :: text
    end function c_barotrope_get_text

    integer(c_int) function c_table_load(source, options, table) bind(c, name="eostar_table_load")
      import
      character(kind=c_char), intent(in) :: source(*)
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: table
    end function c_table_load

    subroutine c_table_free(table) bind(c, name="eostar_table_free")
      import
      type(c_ptr), value :: table
    end subroutine c_table_free

    integer(c_int) function c_table_axis(table, axis, count, values) bind(c, name="eostar_table_axis")
      import
      type(c_ptr), value :: table
      integer(c_int), value :: axis
      integer(c_size_t), intent(out) :: count
      type(c_ptr), intent(out) :: values
    end function c_table_axis

    integer(c_int) function c_table_get_number(table, name, value) bind(c, name="eostar_table_get_number")
      import
      type(c_ptr), value :: table
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), intent(out) :: value
    end function c_table_get_number

    integer(c_int) function c_table_get_text(table, name, text) bind(c, name="eostar_table_get_text")
      import
      type(c_ptr), value :: table
      character(kind=c_char), intent(in) :: name(*)
      type(c_ptr), intent(out) :: text
    end function c_table_get_text

    integer(c_int) function c_evaluator_create(table, quantities, thermal, density_kind, options, evaluator) &
        bind(c, name="eostar_evaluator_create")
      import
      type(c_ptr), value :: table, options
      character(kind=c_char), intent(in) :: quantities(*)
      integer(c_int), value :: thermal, density_kind
      type(c_ptr), intent(out) :: evaluator
    end function c_evaluator_create

    subroutine c_evaluator_free(evaluator) bind(c, name="eostar_evaluator_free")
      import
      type(c_ptr), value :: evaluator
    end subroutine c_evaluator_free

    integer(c_int) function c_evaluator_at(evaluator, thermal, density, charge_fraction, width, values) &
        bind(c, name="eostar_evaluator_at")
      import
      type(c_ptr), value :: evaluator
      real(c_double), value :: thermal, density, charge_fraction
      integer(c_size_t), value :: width
      real(c_double), intent(out) :: values(*)
    end function c_evaluator_at

    integer(c_int) function c_evaluator_evaluate(evaluator, count, thermal, density, charge_fraction, &
        strides, width, values, statuses) bind(c, name="eostar_evaluator_evaluate")
      import
      type(c_ptr), value :: evaluator
      integer(c_size_t), value :: count, width
      real(c_double), intent(in) :: thermal(*), density(*), charge_fraction(*)
      integer(c_ptrdiff_t), intent(in) :: strides(3)
      real(c_double), intent(out) :: values(*)
      integer(c_int), intent(out), optional :: statuses(*)
    end function c_evaluator_evaluate

    integer(c_int) function c_star_solve(barotrope, given, value, options, star) &
        bind(c, name="eostar_star_solve")
      import
      type(c_ptr), value :: barotrope, options
      integer(c_int), value :: given
      real(c_double), value :: value
      type(c_ptr), intent(out) :: star
    end function c_star_solve

    subroutine c_star_free(star) bind(c, name="eostar_star_free")
      import
      type(c_ptr), value :: star
    end subroutine c_star_free

    integer(c_int) function c_star_get_number(star, name, value) bind(c, name="eostar_star_get_number")
      import
      type(c_ptr), value :: star
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), intent(out) :: value
    end function c_star_get_number

    integer(c_int) function c_star_at(star, given, radius, point) bind(c, name="eostar_star_at")
      import
      type(c_ptr), value :: star
      integer(c_int), value :: given
      real(c_double), value :: radius
      type(eostar_profile_point), intent(out) :: point
    end function c_star_at

    integer(c_int) function c_star_evaluate(star, given, count, radii, stride, points, statuses) &
        bind(c, name="eostar_star_evaluate")
      import
      type(c_ptr), value :: star
      integer(c_int), value :: given
      integer(c_size_t), value :: count
      real(c_double), intent(in) :: radii(*)
      integer(c_ptrdiff_t), value :: stride
      type(eostar_profile_point), intent(out) :: points(*)
      integer(c_int), intent(out), optional :: statuses(*)
    end function c_star_evaluate

    integer(c_int) function c_family_solve(barotrope, options, family) bind(c, name="eostar_family_solve")
      import
      type(c_ptr), value :: barotrope, options
      type(c_ptr), intent(out) :: family
    end function c_family_solve

    subroutine c_family_free(family) bind(c, name="eostar_family_free")
      import
      type(c_ptr), value :: family
    end subroutine c_family_free

    integer(c_int) function c_family_get_number(family, name, value) bind(c, name="eostar_family_get_number")
      import
      type(c_ptr), value :: family
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), intent(out) :: value
    end function c_family_get_number

    integer(c_int) function c_family_get_text(family, name, text) bind(c, name="eostar_family_get_text")
      import
      type(c_ptr), value :: family
      character(kind=c_char), intent(in) :: name(*)
      type(c_ptr), intent(out) :: text
    end function c_family_get_text

    integer(c_int) function c_family_maximum(family, name, value) bind(c, name="eostar_family_maximum")
      import
      type(c_ptr), value :: family
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), intent(out) :: value
    end function c_family_maximum

    integer(c_int) function c_family_branch(family, name, branch, lightest, heaviest) &
        bind(c, name="eostar_family_branch")
      import
      type(c_ptr), value :: family
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int), value :: branch
      real(c_double), intent(out) :: lightest, heaviest
    end function c_family_branch

    integer(c_int) function c_family_at(family, name, branch, mass, value) bind(c, name="eostar_family_at")
      import
      type(c_ptr), value :: family
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int), value :: branch
      real(c_double), value :: mass
      real(c_double), intent(out) :: value
    end function c_family_at

    integer(c_int) function c_family_evaluate(family, name, branch, count, masses, stride, values) &
        bind(c, name="eostar_family_evaluate")
      import
      type(c_ptr), value :: family
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int), value :: branch
      integer(c_size_t), value :: count
      real(c_double), intent(in) :: masses(*)
      integer(c_ptrdiff_t), value :: stride
      real(c_double), intent(out) :: values(*)
    end function c_family_evaluate

    integer(c_int) function c_family_binaries(family, name, first_branch, second_branch, count, &
        first_masses, second_masses, stride, values) bind(c, name="eostar_family_binaries")
      import
      type(c_ptr), value :: family
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int), value :: first_branch, second_branch
      integer(c_size_t), value :: count
      real(c_double), intent(in) :: first_masses(*), second_masses(*)
      integer(c_ptrdiff_t), value :: stride
      real(c_double), intent(out) :: values(*)
    end function c_family_binaries

    pure integer(c_size_t) function c_text_length(text) bind(c, name="strlen")
      import
      type(c_ptr), value :: text
    end function c_text_length
  end interface
end module eostar_binding
