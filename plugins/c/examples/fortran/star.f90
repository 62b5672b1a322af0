! Initial data for a spherical star, in isotropic coordinates with G = c = Msun = 1.
! Usage: star EOS MASS
program star_example
  use, intrinsic :: iso_fortran_env, only: error_unit, real64
  use eostar
  implicit none
  character(4096) :: source, mass_text
  type(eostar_barotrope) :: eos
  type(eostar_star) :: star
  type(eostar_profile_point) :: points(0:12)
  real(real64) :: mass, radius, baryon_mass
  integer :: status, i

  if (command_argument_count() /= 2) error stop "usage: star EOS MASS"
  call get_command_argument(1, source)
  call get_command_argument(2, mass_text)
  read (mass_text, *) mass

  call load()
  call star%solve(eos, EOSTAR_MASS, mass, status); call check()
  call star%get_number("areal_radius", radius, status); call check()
  call star%get_number("baryon_mass", baryon_mass, status); call check()
  print "(a, f0.4, a, f0.4)", "areal radius ", radius, ", baryon mass ", baryon_mass

  call star%evaluate(EOSTAR_ISOTROPIC_RADIUS, [(real(i, real64), i=0, 12)], points, status); call check()
  print "(a)", "   R     lapse       psi         rho"
  do i = 0, 12
    print "(f4.1, 2f10.5, es12.4)", points(i)%isotropic_radius, points(i)%lapse, points(i)%conformal_factor, &
      points(i)%matter%rest_mass_density
  end do

  call star%free()
  call eos%free()

contains

  subroutine load()
    type(eostar_options) :: options
    character(:), allocatable :: diagnostics
    call options%set("units", "geometric", status); call check()
    call eos%load(source, status, options); call check()
    call options%free()
    call eos%get_text("diagnostics", diagnostics, status); call check()
    write (error_unit, "(a)", advance="no") diagnostics
  end subroutine load

  subroutine check()
    if (status == EOSTAR_OK) return
    write (error_unit, "(2a)") "error: ", eostar_message()
    stop 1, quiet=.true.
  end subroutine check
end program star_example
