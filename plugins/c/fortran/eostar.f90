! The Fortran interface of eostar. docs/reference/c-and-fortran.md is its manual, and eostar.h describes each call:
! `call eos%at(...)` is eostar_barotrope_at, with the status as an argument after the results.
! Nothing here prints or stops. Trailing blanks of a text are ignored.
module eostar
  use, intrinsic :: iso_c_binding
  use eostar_binding
  implicit none
  private

  public :: EOSTAR_OK, EOSTAR_INVALID_INPUT, EOSTAR_NO_SOLUTION, EOSTAR_SEVERAL_STARS, EOSTAR_OUT_OF_MEMORY, &
    EOSTAR_INTERNAL_ERROR, EOSTAR_NOT_A_NUMBER, EOSTAR_BELOW_RANGE, EOSTAR_ABOVE_RANGE, &
    EOSTAR_TEMPERATURE_OUT_OF_RANGE, EOSTAR_DENSITY_OUT_OF_RANGE, EOSTAR_CHARGE_FRACTION_OUT_OF_RANGE, &
    EOSTAR_MISSING_POINT, EOSTAR_EQUILIBRIUM_BELOW, EOSTAR_EQUILIBRIUM_ABOVE, EOSTAR_THERMAL_BELOW, &
    EOSTAR_THERMAL_ABOVE
  public :: EOSTAR_ENTHALPY, EOSTAR_PRESSURE, EOSTAR_ENERGY_DENSITY, EOSTAR_NUMBER_DENSITY, &
    EOSTAR_REST_MASS_DENSITY, EOSTAR_SPECIFIC_ENERGY, EOSTAR_TEMPERATURE, EOSTAR_ENTROPY, &
    EOSTAR_CHARGE_FRACTION, EOSTAR_MASS, EOSTAR_BARYON_MASS, EOSTAR_AREAL_RADIUS, EOSTAR_ISOTROPIC_RADIUS
  public :: EOSTAR_LEAST_DENSE, EOSTAR_DENSEST
  public :: eostar_state, eostar_jump, eostar_profile_point
  public :: eostar_interface_version, eostar_version, eostar_status_name, eostar_message

  ! These six types are handles. An assignment makes no copy, and only `free` releases one.

  type, public :: eostar_options
    type(c_ptr) :: handle = c_null_ptr
  contains
    procedure, private :: options_set_text, options_set_real, options_set_integer, options_set_logical
    generic :: set => options_set_text, options_set_real, options_set_integer, options_set_logical
    procedure :: free => options_free
  end type eostar_options

  type, public :: eostar_barotrope
    type(c_ptr) :: handle = c_null_ptr
  contains
    procedure :: load => barotrope_load
    procedure :: from_arrays => barotrope_from_arrays
    procedure :: at => barotrope_at
    procedure :: evaluate => barotrope_evaluate
    procedure :: fractions => barotrope_fractions
    procedure :: range => barotrope_range
    procedure :: jumps => barotrope_jumps
    procedure :: get_number => barotrope_get_number
    procedure :: get_text => barotrope_get_text
    procedure :: free => barotrope_free
  end type eostar_barotrope

  type, public :: eostar_table
    type(c_ptr) :: handle = c_null_ptr
  contains
    procedure :: load => table_load
    procedure :: axis => table_axis
    procedure :: get_number => table_get_number
    procedure :: get_text => table_get_text
    procedure :: free => table_free
  end type eostar_table

  type, public :: eostar_evaluator
    type(c_ptr) :: handle = c_null_ptr
  contains
    procedure :: create => evaluator_create
    procedure :: at => evaluator_at
    procedure :: evaluate => evaluator_evaluate
    procedure :: free => evaluator_free
  end type eostar_evaluator

  type, public :: eostar_star
    type(c_ptr) :: handle = c_null_ptr
  contains
    procedure :: solve => star_solve
    procedure :: get_number => star_get_number
    procedure :: at => star_at
    procedure :: evaluate => star_evaluate
    procedure :: free => star_free
  end type eostar_star

  type, public :: eostar_family
    type(c_ptr) :: handle = c_null_ptr
  contains
    procedure :: solve => family_solve
    procedure :: get_number => family_get_number
    procedure :: get_text => family_get_text
    procedure :: maximum => family_maximum
    procedure :: branch => family_branch
    procedure :: at => family_at
    procedure :: evaluate => family_evaluate
    procedure :: binaries => family_binaries
    procedure :: free => family_free
  end type eostar_family

  integer(c_ptrdiff_t), parameter :: adjacent = 1

contains

  ! ---- Texts, options and sizes, as C takes and gives them ----

  pure function to_c(text)
    character(*), intent(in) :: text
    character(len_trim(text) + 1, c_char) :: to_c
    to_c = trim(text)//c_null_char
  end function to_c

  subroutine fill_text(address, text)
    type(c_ptr), intent(in) :: address
    character(*), intent(out) :: text
    character(kind=c_char), pointer :: letters(:)
    integer :: i
    call c_f_pointer(address, letters, [len(text)])
    do i = 1, len(text)
      text(i:i) = letters(i)
    end do
  end subroutine fill_text

  subroutine copy_text(address, text)
    type(c_ptr), intent(in) :: address
    character(:), allocatable, intent(out) :: text
    allocate (character(c_text_length(address)) :: text)
    call fill_text(address, text)
  end subroutine copy_text

  type(c_ptr) function handle_of(options)
    type(eostar_options), intent(in), optional :: options
    handle_of = c_null_ptr
    if (present(options)) handle_of = options%handle
  end function handle_of

  integer(c_int) function given_or(variable, default)
    integer(c_int), intent(in), optional :: variable
    integer(c_int), intent(in) :: default
    given_or = default
    if (present(variable)) given_or = variable
  end function given_or

  ! Refuses an array of the wrong size, unless there is a failure already.
  subroutine check_size(name, given, needed, status)
    character(*), intent(in) :: name
    integer(c_size_t), intent(in) :: given, needed
    integer(c_int), intent(inout) :: status
    character(128) :: message
    if (status /= EOSTAR_OK .or. given == needed) return
    write (message, "(3a, i0, a, i0)") "the size of ", name, " must be ", needed, ", not ", given
    status = c_refuse(to_c(message))
  end subroutine check_size

  subroutine check_batch(count, results, status, statuses)
    integer(c_size_t), intent(in) :: count, results
    integer(c_int), intent(out) :: status
    integer(c_int), intent(in), optional :: statuses(:)
    status = EOSTAR_OK
    call check_size("the results", results, count, status)
    if (present(statuses)) call check_size("the statuses", size(statuses, kind=c_size_t), count, status)
  end subroutine check_batch

  ! ---- Version and statuses ----

  integer(c_int) function eostar_interface_version()
    eostar_interface_version = c_interface_version()
  end function eostar_interface_version

  ! These three results are not allocatable, for gfortran would share their length among threads.

  function eostar_version() result(text)
    character(c_text_length(c_version())) :: text
    call fill_text(c_version(), text)
  end function eostar_version

  function eostar_status_name(status) result(text)
    integer(c_int), intent(in) :: status
    character(c_text_length(c_status_name(status))) :: text
    call fill_text(c_status_name(status), text)
  end function eostar_status_name

  function eostar_message() result(text)
    character(c_text_length(c_message())) :: text
    call fill_text(c_message(), text)
  end function eostar_message

  ! ---- Options: the first `set` makes the handle ----

  subroutine options_prepare(options, status)
    class(eostar_options), intent(inout) :: options
    integer(c_int), intent(out) :: status
    status = EOSTAR_OK
    if (.not. c_associated(options%handle)) status = c_options_create(options%handle)
  end subroutine options_prepare

  subroutine options_set_text(options, name, value, status)
    class(eostar_options), intent(inout) :: options
    character(*), intent(in) :: name, value
    integer(c_int), intent(out) :: status
    call options_prepare(options, status)
    if (status == EOSTAR_OK) status = c_options_set_text(options%handle, to_c(name), to_c(value))
  end subroutine options_set_text

  subroutine options_set_real(options, name, value, status)
    class(eostar_options), intent(inout) :: options
    character(*), intent(in) :: name
    real(c_double), intent(in) :: value
    integer(c_int), intent(out) :: status
    call options_prepare(options, status)
    if (status == EOSTAR_OK) status = c_options_set_number(options%handle, to_c(name), value)
  end subroutine options_set_real

  subroutine options_set_integer(options, name, value, status)
    class(eostar_options), intent(inout) :: options
    character(*), intent(in) :: name
    integer(c_int), intent(in) :: value
    integer(c_int), intent(out) :: status
    call options_set_real(options, name, real(value, c_double), status)
  end subroutine options_set_integer

  subroutine options_set_logical(options, name, value, status)
    class(eostar_options), intent(inout) :: options
    character(*), intent(in) :: name
    logical, intent(in) :: value
    integer(c_int), intent(out) :: status
    call options_set_integer(options, name, merge(1_c_int, 0_c_int, value), status)
  end subroutine options_set_logical

  subroutine options_free(options)
    class(eostar_options), intent(inout) :: options
    call c_options_free(options%handle)
    options%handle = c_null_ptr
  end subroutine options_free

  ! ---- Barotropes ----

  subroutine barotrope_load(barotrope, source, status, options)
    class(eostar_barotrope), intent(out) :: barotrope
    character(*), intent(in) :: source
    integer(c_int), intent(out) :: status
    type(eostar_options), intent(in), optional :: options
    status = c_barotrope_load(to_c(source), handle_of(options), barotrope%handle)
  end subroutine barotrope_load

  ! The density is the number density, unless `density_kind` says otherwise.
  subroutine barotrope_from_arrays(barotrope, pressure, energy_density, status, density, density_kind, &
      options)
    class(eostar_barotrope), intent(out) :: barotrope
    real(c_double), intent(in) :: pressure(:), energy_density(:)
    integer(c_int), intent(out) :: status
    real(c_double), intent(in), optional :: density(:)
    integer(c_int), intent(in), optional :: density_kind
    type(eostar_options), intent(in), optional :: options
    integer(c_size_t) :: count
    count = size(pressure, kind=c_size_t)
    status = EOSTAR_OK
    call check_size("the energy densities", size(energy_density, kind=c_size_t), count, status)
    if (present(density)) call check_size("the densities", size(density, kind=c_size_t), count, status)
    if (status /= EOSTAR_OK) return
    status = c_barotrope_from_arrays(count, pressure, energy_density, density, &
      given_or(density_kind, EOSTAR_NUMBER_DENSITY), handle_of(options), barotrope%handle)
  end subroutine barotrope_from_arrays

  subroutine barotrope_at(barotrope, given, value, state, status)
    class(eostar_barotrope), intent(in) :: barotrope
    integer(c_int), intent(in) :: given
    real(c_double), intent(in) :: value
    type(eostar_state), intent(out) :: state
    integer(c_int), intent(out) :: status
    status = c_barotrope_at(barotrope%handle, given, value, state)
  end subroutine barotrope_at

  subroutine barotrope_evaluate(barotrope, given, values, states, status, statuses)
    class(eostar_barotrope), intent(in) :: barotrope
    integer(c_int), intent(in) :: given
    real(c_double), intent(in) :: values(:)
    type(eostar_state), intent(out) :: states(:)
    integer(c_int), intent(out) :: status
    integer(c_int), intent(out), optional :: statuses(:)
    integer(c_size_t) :: count
    count = size(values, kind=c_size_t)
    call check_batch(count, size(states, kind=c_size_t), status, statuses)
    if (status /= EOSTAR_OK) return
    status = c_barotrope_evaluate(barotrope%handle, given, count, values, adjacent, states, statuses)
  end subroutine barotrope_evaluate

  subroutine barotrope_fractions(barotrope, particle, enthalpies, fractions, status, statuses)
    class(eostar_barotrope), intent(in) :: barotrope
    character(*), intent(in) :: particle
    real(c_double), intent(in) :: enthalpies(:)
    real(c_double), intent(out) :: fractions(:)
    integer(c_int), intent(out) :: status
    integer(c_int), intent(out), optional :: statuses(:)
    integer(c_size_t) :: count
    count = size(enthalpies, kind=c_size_t)
    call check_batch(count, size(fractions, kind=c_size_t), status, statuses)
    if (status /= EOSTAR_OK) return
    status = c_barotrope_fractions(barotrope%handle, to_c(particle), count, enthalpies, adjacent, fractions, &
      statuses)
  end subroutine barotrope_fractions

  subroutine barotrope_range(barotrope, surface, highest, status)
    class(eostar_barotrope), intent(in) :: barotrope
    type(eostar_state), intent(out) :: surface, highest
    integer(c_int), intent(out) :: status
    status = c_barotrope_range(barotrope%handle, surface, highest)
  end subroutine barotrope_range

  ! Arrays and texts are the caller's own copies, and empty after a failure.
  subroutine barotrope_jumps(barotrope, jumps, status)
    class(eostar_barotrope), intent(in) :: barotrope
    type(eostar_jump), allocatable, intent(out) :: jumps(:)
    integer(c_int), intent(out) :: status
    type(eostar_jump), pointer :: held(:)
    type(c_ptr) :: address
    integer(c_size_t) :: count
    status = c_barotrope_jumps(barotrope%handle, count, address)
    if (status /= EOSTAR_OK) count = 0
    allocate (jumps(count))
    if (count == 0) return
    call c_f_pointer(address, held, [count])
    jumps(:) = held
  end subroutine barotrope_jumps

  subroutine barotrope_get_number(barotrope, name, value, status)
    class(eostar_barotrope), intent(in) :: barotrope
    character(*), intent(in) :: name
    real(c_double), intent(out) :: value
    integer(c_int), intent(out) :: status
    status = c_barotrope_get_number(barotrope%handle, to_c(name), value)
  end subroutine barotrope_get_number

  subroutine barotrope_get_text(barotrope, name, text, status)
    class(eostar_barotrope), intent(in) :: barotrope
    character(*), intent(in) :: name
    character(:), allocatable, intent(out) :: text
    integer(c_int), intent(out) :: status
    type(c_ptr) :: address
    text = ""
    status = c_barotrope_get_text(barotrope%handle, to_c(name), address)
    if (status == EOSTAR_OK) call copy_text(address, text)
  end subroutine barotrope_get_text

  subroutine barotrope_free(barotrope)
    class(eostar_barotrope), intent(inout) :: barotrope
    call c_barotrope_free(barotrope%handle)
    barotrope%handle = c_null_ptr
  end subroutine barotrope_free

  ! ---- Tables ----

  subroutine table_load(table, source, status, options)
    class(eostar_table), intent(out) :: table
    character(*), intent(in) :: source
    integer(c_int), intent(out) :: status
    type(eostar_options), intent(in), optional :: options
    status = c_table_load(to_c(source), handle_of(options), table%handle)
  end subroutine table_load

  subroutine table_axis(table, axis, values, status)
    class(eostar_table), intent(in) :: table
    integer(c_int), intent(in) :: axis
    real(c_double), allocatable, intent(out) :: values(:)
    integer(c_int), intent(out) :: status
    real(c_double), pointer :: held(:)
    type(c_ptr) :: address
    integer(c_size_t) :: count
    status = c_table_axis(table%handle, axis, count, address)
    if (status /= EOSTAR_OK) count = 0
    allocate (values(count))
    if (count == 0) return
    call c_f_pointer(address, held, [count])
    values(:) = held
  end subroutine table_axis

  subroutine table_get_number(table, name, value, status)
    class(eostar_table), intent(in) :: table
    character(*), intent(in) :: name
    real(c_double), intent(out) :: value
    integer(c_int), intent(out) :: status
    status = c_table_get_number(table%handle, to_c(name), value)
  end subroutine table_get_number

  subroutine table_get_text(table, name, text, status)
    class(eostar_table), intent(in) :: table
    character(*), intent(in) :: name
    character(:), allocatable, intent(out) :: text
    integer(c_int), intent(out) :: status
    type(c_ptr) :: address
    text = ""
    status = c_table_get_text(table%handle, to_c(name), address)
    if (status == EOSTAR_OK) call copy_text(address, text)
  end subroutine table_get_text

  subroutine table_free(table)
    class(eostar_table), intent(inout) :: table
    call c_table_free(table%handle)
    table%handle = c_null_ptr
  end subroutine table_free

  ! By default a point is given by its temperature and number density.
  subroutine evaluator_create(evaluator, table, quantities, status, thermal, density_kind, options)
    class(eostar_evaluator), intent(out) :: evaluator
    type(eostar_table), intent(in) :: table
    character(*), intent(in) :: quantities
    integer(c_int), intent(out) :: status
    integer(c_int), intent(in), optional :: thermal, density_kind
    type(eostar_options), intent(in), optional :: options
    status = c_evaluator_create(table%handle, to_c(quantities), given_or(thermal, EOSTAR_TEMPERATURE), &
      given_or(density_kind, EOSTAR_NUMBER_DENSITY), handle_of(options), evaluator%handle)
  end subroutine evaluator_create

  subroutine evaluator_at(evaluator, thermal, density, charge_fraction, values, status)
    class(eostar_evaluator), intent(in) :: evaluator
    real(c_double), intent(in) :: thermal, density, charge_fraction
    real(c_double), intent(out) :: values(:)
    integer(c_int), intent(out) :: status
    status = c_evaluator_at(evaluator%handle, thermal, density, charge_fraction, &
      size(values, kind=c_size_t), values)
  end subroutine evaluator_at

  ! Quantity k of point i goes to values(k, i). A coordinate of size 1 holds for all points.
  subroutine evaluator_evaluate(evaluator, thermal, density, charge_fraction, values, status, statuses)
    class(eostar_evaluator), intent(in) :: evaluator
    real(c_double), intent(in) :: thermal(:), density(:), charge_fraction(:)
    real(c_double), intent(out) :: values(:, :)
    integer(c_int), intent(out) :: status
    integer(c_int), intent(out), optional :: statuses(:)
    character(*), parameter :: names(3) = [character(24) :: "the thermal coordinates", "the densities", &
      "the charge fractions"]
    integer(c_size_t) :: count, sizes(3)
    integer :: axis
    count = size(values, 2, c_size_t)
    sizes = [size(thermal, 1, c_size_t), size(density, 1, c_size_t), size(charge_fraction, 1, c_size_t)]
    call check_batch(count, count, status, statuses)
    do axis = 1, 3
      if (sizes(axis) /= 1) call check_size(trim(names(axis)), sizes(axis), count, status)
    end do
    if (status /= EOSTAR_OK) return
    status = c_evaluator_evaluate(evaluator%handle, count, thermal, density, charge_fraction, &
      merge(0_c_ptrdiff_t, adjacent, sizes == 1), size(values, 1, c_size_t), values, statuses)
  end subroutine evaluator_evaluate

  subroutine evaluator_free(evaluator)
    class(eostar_evaluator), intent(inout) :: evaluator
    call c_evaluator_free(evaluator%handle)
    evaluator%handle = c_null_ptr
  end subroutine evaluator_free

  ! ---- Spherical stars ----

  subroutine star_solve(star, barotrope, given, value, status, options)
    class(eostar_star), intent(out) :: star
    type(eostar_barotrope), intent(in) :: barotrope
    integer(c_int), intent(in) :: given
    real(c_double), intent(in) :: value
    integer(c_int), intent(out) :: status
    type(eostar_options), intent(in), optional :: options
    status = c_star_solve(barotrope%handle, given, value, handle_of(options), star%handle)
  end subroutine star_solve

  subroutine star_get_number(star, name, value, status)
    class(eostar_star), intent(in) :: star
    character(*), intent(in) :: name
    real(c_double), intent(out) :: value
    integer(c_int), intent(out) :: status
    status = c_star_get_number(star%handle, to_c(name), value)
  end subroutine star_get_number

  subroutine star_at(star, given, radius, point, status)
    class(eostar_star), intent(in) :: star
    integer(c_int), intent(in) :: given
    real(c_double), intent(in) :: radius
    type(eostar_profile_point), intent(out) :: point
    integer(c_int), intent(out) :: status
    status = c_star_at(star%handle, given, radius, point)
  end subroutine star_at

  subroutine star_evaluate(star, given, radii, points, status, statuses)
    class(eostar_star), intent(in) :: star
    integer(c_int), intent(in) :: given
    real(c_double), intent(in) :: radii(:)
    type(eostar_profile_point), intent(out) :: points(:)
    integer(c_int), intent(out) :: status
    integer(c_int), intent(out), optional :: statuses(:)
    integer(c_size_t) :: count
    count = size(radii, kind=c_size_t)
    call check_batch(count, size(points, kind=c_size_t), status, statuses)
    if (status /= EOSTAR_OK) return
    status = c_star_evaluate(star%handle, given, count, radii, adjacent, points, statuses)
  end subroutine star_evaluate

  subroutine star_free(star)
    class(eostar_star), intent(inout) :: star
    call c_star_free(star%handle)
    star%handle = c_null_ptr
  end subroutine star_free

  ! ---- Families: of twins, the least dense star is the default ----

  subroutine family_solve(family, barotrope, status, options)
    class(eostar_family), intent(out) :: family
    type(eostar_barotrope), intent(in) :: barotrope
    integer(c_int), intent(out) :: status
    type(eostar_options), intent(in), optional :: options
    status = c_family_solve(barotrope%handle, handle_of(options), family%handle)
  end subroutine family_solve

  subroutine family_get_number(family, name, value, status)
    class(eostar_family), intent(in) :: family
    character(*), intent(in) :: name
    real(c_double), intent(out) :: value
    integer(c_int), intent(out) :: status
    status = c_family_get_number(family%handle, to_c(name), value)
  end subroutine family_get_number

  subroutine family_get_text(family, name, text, status)
    class(eostar_family), intent(in) :: family
    character(*), intent(in) :: name
    character(:), allocatable, intent(out) :: text
    integer(c_int), intent(out) :: status
    type(c_ptr) :: address
    text = ""
    status = c_family_get_text(family%handle, to_c(name), address)
    if (status == EOSTAR_OK) call copy_text(address, text)
  end subroutine family_get_text

  subroutine family_maximum(family, name, value, status)
    class(eostar_family), intent(in) :: family
    character(*), intent(in) :: name
    real(c_double), intent(out) :: value
    integer(c_int), intent(out) :: status
    status = c_family_maximum(family%handle, to_c(name), value)
  end subroutine family_maximum

  subroutine family_branch(family, name, branch, lightest, heaviest, status)
    class(eostar_family), intent(in) :: family
    character(*), intent(in) :: name
    integer(c_int), intent(in) :: branch
    real(c_double), intent(out) :: lightest, heaviest
    integer(c_int), intent(out) :: status
    status = c_family_branch(family%handle, to_c(name), branch, lightest, heaviest)
  end subroutine family_branch

  subroutine family_at(family, name, mass, value, status, branch)
    class(eostar_family), intent(in) :: family
    character(*), intent(in) :: name
    real(c_double), intent(in) :: mass
    real(c_double), intent(out) :: value
    integer(c_int), intent(out) :: status
    integer(c_int), intent(in), optional :: branch
    status = c_family_at(family%handle, to_c(name), given_or(branch, EOSTAR_LEAST_DENSE), mass, value)
  end subroutine family_at

  subroutine family_evaluate(family, name, masses, values, status, branch)
    class(eostar_family), intent(in) :: family
    character(*), intent(in) :: name
    real(c_double), intent(in) :: masses(:)
    real(c_double), intent(out) :: values(:)
    integer(c_int), intent(out) :: status
    integer(c_int), intent(in), optional :: branch
    integer(c_size_t) :: count
    count = size(masses, kind=c_size_t)
    call check_batch(count, size(values, kind=c_size_t), status)
    if (status /= EOSTAR_OK) return
    status = c_family_evaluate(family%handle, to_c(name), given_or(branch, EOSTAR_LEAST_DENSE), count, &
      masses, adjacent, values)
  end subroutine family_evaluate

  subroutine family_binaries(family, name, first_masses, second_masses, values, status, first_branch, &
      second_branch)
    class(eostar_family), intent(in) :: family
    character(*), intent(in) :: name
    real(c_double), intent(in) :: first_masses(:), second_masses(:)
    real(c_double), intent(out) :: values(:)
    integer(c_int), intent(out) :: status
    integer(c_int), intent(in), optional :: first_branch, second_branch
    integer(c_size_t) :: count
    count = size(first_masses, kind=c_size_t)
    call check_batch(count, size(values, kind=c_size_t), status)
    call check_size("the second masses", size(second_masses, kind=c_size_t), count, status)
    if (status /= EOSTAR_OK) return
    status = c_family_binaries(family%handle, to_c(name), given_or(first_branch, EOSTAR_LEAST_DENSE), &
      given_or(second_branch, EOSTAR_LEAST_DENSE), count, first_masses, second_masses, adjacent, values)
  end subroutine family_binaries

  subroutine family_free(family)
    class(eostar_family), intent(inout) :: family
    call c_family_free(family%handle)
    family%handle = c_null_ptr
  end subroutine family_free
end module eostar
