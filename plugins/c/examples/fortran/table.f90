! Matter in beta equilibrium at a fixed entropy, as CompOSE's three subroutines would give it.
! Usage: table TABLE
program table_example
  use, intrinsic :: iso_fortran_env, only: error_unit, real64
  use eostar
  implicit none
  real(real64), parameter :: entropy = 1, densities(3) = [0.2_real64, 0.3_real64, 0.5_real64]
  character(4096) :: source
  type(eostar_table) :: table
  type(eostar_options) :: options
  type(eostar_evaluator) :: matter
  real(real64) :: values(3)
  integer :: status, i

  if (command_argument_count() /= 1) error stop "usage: table TABLE"
  call get_command_argument(1, source)

  ! In place of init_eos_table.
  call table%load(source, status); call check()
  call show_diagnostics()

  ! In place of define_eos_table, and of the arguments ipl, i_beta and i_entr of get_eos.
  call options%set("order", 3, status); call check()
  call options%set("beta_equilibrium", .true., status); call check()
  call matter%create(table, "t, yq, p", status, thermal=EOSTAR_ENTROPY, options=options); call check()

  ! In place of get_eos.
  print "(a)", "  n_b         T       Y_q         p"
  do i = 1, size(densities)
    call matter%at(entropy, densities(i), 0.0_real64, values, status); call check()
    print "(f5.2, 3f10.4)", densities(i), values
  end do

  call matter%free()
  call options%free()
  call table%free()

contains

  subroutine show_diagnostics()
    character(:), allocatable :: diagnostics
    call table%get_text("diagnostics", diagnostics, status); call check()
    write (error_unit, "(a)", advance="no") diagnostics
  end subroutine show_diagnostics

  subroutine check()
    if (status /= EOSTAR_OK) write (error_unit, "(2a)") "error: ", eostar_message()
    if (status /= EOSTAR_OK) stop 1, quiet=.true.
  end subroutine check
end program table_example
