! What a likelihood needs: the maximum mass, R and Lambda at given masses, and a binary's Lambda-tilde.
! Usage: family EOS
program family_example
  use, intrinsic :: iso_fortran_env, only: error_unit, real64
  use eostar
  implicit none
  real(real64), parameter :: masses(3) = [1.2_real64, 1.4_real64, 2.0_real64]
  character(4096) :: source
  type(eostar_family) :: family
  real(real64) :: mass, radii(3), lambdas(3), tilde(1)
  integer :: status, i

  if (command_argument_count() /= 1) error stop "usage: family EOS"
  call get_command_argument(1, source)

  call solve()
  call family%get_number("max_mass", mass, status); call check()
  print "(a, f0.3, a)", "maximum mass ", mass, " Msun"

  call family%evaluate("areal_radius", masses, radii, status); call check()
  call family%evaluate("lambda", masses, lambdas, status); call check()
  print "(a)", "   M       R  Lambda"
  print "(f4.1, f8.2, f8.0)", (masses(i), radii(i), lambdas(i), i=1, 3)
  call family%binaries("lambda_tilde", masses(2:2), masses(1:1), tilde, status); call check()
  print "(a, f0.0)", "Lambda-tilde of 1.4 and 1.2 Msun: ", tilde

  call family%free()

contains

  subroutine solve()
    type(eostar_barotrope) :: eos
    character(:), allocatable :: diagnostics
    call eos%load(source, status); call check()
    call eos%get_text("diagnostics", diagnostics, status); call check()
    write (error_unit, "(a)", advance="no") diagnostics
    call family%solve(eos, status); call check()
    call eos%free()
    call family%get_text("diagnostics", diagnostics, status); call check()
    write (error_unit, "(a)", advance="no") diagnostics
  end subroutine solve

  subroutine check()
    if (status == EOSTAR_OK) return
    write (error_unit, "(2a)") "error: ", eostar_message()
    stop 1, quiet=.true.
  end subroutine check
end program family_example
