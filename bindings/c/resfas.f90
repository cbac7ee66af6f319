! The functions of resfas.h, which describes them. Strings end in c_null_char, and an optional
! argument that is left out is NULL.
module resfas
  use, intrinsic :: iso_c_binding
  implicit none

  integer(c_int), parameter :: resfas_ok = 0, resfas_not_converged = 1, resfas_bad_input = 2, &
                               resfas_out_of_memory = 3, resfas_no_jvm = 4, resfas_defect = 5, &
                               resfas_no_thread = 6
  integer(c_int), parameter :: resfas_rows = 0, resfas_columns = 1, resfas_triplets = 2

  type, bind(c) :: resfas_report
    integer(c_int) :: iterations
    real(c_double) :: relative_residual
    character(kind=c_char) :: status(32)
  end type

  interface
    integer(c_int) function resfas_start(jar, java_options) bind(c)
      import
      character(kind=c_char), intent(in), optional :: jar(*), java_options(*)
    end function

    integer(c_int) function resfas_solver_create(options, solver) bind(c)
      import
      character(kind=c_char), intent(in), optional :: options(*)
      type(c_ptr), intent(out) :: solver
    end function

    integer(c_int) function resfas_solver_set_matrix( &
        solver, layout, size, entries, base, rows, columns, values) bind(c)
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: layout, size, entries, base
      integer(c_int), intent(in) :: rows(*), columns(*)
      real(c_double), intent(in) :: values(*)
    end function

    integer(c_int) function resfas_solver_set_values(solver, entries, values) bind(c)
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: entries
      real(c_double), intent(in) :: values(*)
    end function

    integer(c_int) function resfas_solver_solve(solver, size, b, x, guess, report) bind(c)
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: size
      real(c_double), intent(in) :: b(*)
      real(c_double), intent(out) :: x(*)
      real(c_double), intent(in), optional :: guess(*)
      type(resfas_report), intent(out), optional :: report
    end function

    integer(c_int) function resfas_solver_precondition(solver, size, r, z) bind(c)
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: size
      real(c_double), intent(in) :: r(*)
      real(c_double), intent(out) :: z(*)
    end function

    integer(c_int) function resfas_solver_precondition_transposed(solver, size, r, z) bind(c)
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: size
      real(c_double), intent(in) :: r(*)
      real(c_double), intent(out) :: z(*)
    end function

    integer(c_int) function resfas_solver_describe(solver, size, text) bind(c)
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: size
      character(kind=c_char), intent(out) :: text(*)
    end function

    integer(c_int) function resfas_solver_warm_up(options) bind(c)
      import
      character(kind=c_char), intent(in), optional :: options(*)
    end function

    integer(c_int) function resfas_solver_free(solver) bind(c)
      import
      type(c_ptr), value :: solver
    end function

    integer(c_int) function resfas_model_create(cells, base, options, model) bind(c)
      import
      integer(c_int), value :: cells, base
      character(kind=c_char), intent(in), optional :: options(*)
      type(c_ptr), intent(out) :: model
    end function

    integer(c_int) function resfas_model_add_connections( &
        model, count, cells_a, cells_b, halves_a, halves_b) bind(c)
      import
      type(c_ptr), value :: model
      integer(c_int), value :: count
      integer(c_int), intent(in) :: cells_a(*), cells_b(*)
      real(c_double), intent(in) :: halves_a(*)
      real(c_double), intent(in), optional :: halves_b(*)
    end function

    integer(c_int) function resfas_model_add_pressure_faces(model, count, cells, halves) bind(c)
      import
      type(c_ptr), value :: model
      integer(c_int), value :: count
      integer(c_int), intent(in) :: cells(*)
      real(c_double), intent(in) :: halves(*)
    end function

    integer(c_int) function resfas_model_add_well(model, count, cells, well_indices) bind(c)
      import
      type(c_ptr), value :: model
      integer(c_int), value :: count
      integer(c_int), intent(in) :: cells(*)
      real(c_double), intent(in) :: well_indices(*)
    end function

    integer(c_int) function resfas_model_set(model, name, count, values) bind(c)
      import
      type(c_ptr), value :: model
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int), value :: count
      real(c_double), intent(in) :: values(*)
    end function

    integer(c_int) function resfas_model_solve(model, report) bind(c)
      import
      type(c_ptr), value :: model
      type(resfas_report), intent(out), optional :: report
    end function

    integer(c_int) function resfas_model_get(model, name, count, values) bind(c)
      import
      type(c_ptr), value :: model
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int), value :: count
      real(c_double), intent(out) :: values(*)
    end function

    integer(c_int) function resfas_model_set_objective(model, name, count, derivatives) bind(c)
      import
      type(c_ptr), value :: model
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int), value :: count
      real(c_double), intent(in) :: derivatives(*)
    end function

    integer(c_int) function resfas_model_gradient(model, report) bind(c)
      import
      type(c_ptr), value :: model
      type(resfas_report), intent(out), optional :: report
    end function

    integer(c_int) function resfas_model_get_gradient(model, name, count, values) bind(c)
      import
      type(c_ptr), value :: model
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int), value :: count
      real(c_double), intent(out) :: values(*)
    end function

    integer(c_int) function resfas_model_free(model) bind(c)
      import
      type(c_ptr), value :: model
    end function
  end interface

contains

  function resfas_message() result(text)
    character(:), allocatable :: text
    character(kind=c_char), pointer :: characters(:)
    interface
      type(c_ptr) function c_message() bind(c, name='resfas_message')
        import
      end function
    end interface
    call c_f_pointer(c_message(), characters, [1024])
    text = ''
    do while (characters(len(text) + 1) /= c_null_char)
      text = text // characters(len(text) + 1)
    end do
  end function
end module
