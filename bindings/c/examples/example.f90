! A sparse system, and then a nonlinear problem, on a line of cells that count from 1.
program example
  use resfas
  implicit none
  integer, parameter :: n = 1000
  integer :: i, cells(n) = [(i, i = 1, n)]
  real(c_double) :: ones(n) = 1, x(n), fluxes(2), slopes(2)
  type(c_ptr) :: solver, model
  type(resfas_report) :: report

  call check(resfas_solver_create('tolerance=1e-8' // c_null_char, solver))
  call check(resfas_solver_set_matrix(solver, resfas_triplets, n, 3 * n - 2, 1, &
                                      [cells, cells(2:), cells(:n - 1)], &
                                      [cells, cells(:n - 1), cells(2:)], &
                                      [2 * ones, -ones(2:), -ones(2:)]))
  call check(resfas_solver_solve(solver, n, ones, x, report=report))
  print '(a, f0.1, a, i0, a)', 'largest x: ', maxval(x), ' after ', report%iterations, ' iterations'
  print '(a)', resfas_message()
  call check(resfas_solver_free(solver))

  call check(resfas_model_create(n, 1, model=model))
  call check(resfas_model_add_connections(model, n - 1, cells, cells + 1, n * ones))
  call check(resfas_model_add_pressure_faces(model, 2, [1, n], 2 * n * ones))
  call check(resfas_model_set(model, 'exponential' // c_null_char, 1, [1d0]))
  call check(resfas_model_set(model, 'boundary_pressures' // c_null_char, 2, [1d0, 0d0]))
  call check(resfas_model_solve(model))
  call check(resfas_model_get(model, 'boundary_fluxes' // c_null_char, 2, fluxes))
  call check(resfas_model_set_objective(model, 'boundary_fluxes' // c_null_char, 2, [0d0, 1d0]))
  call check(resfas_model_gradient(model))
  call check(resfas_model_get_gradient(model, 'boundary_pressures' // c_null_char, 2, slopes))
  call check(resfas_model_free(model))
  print '(a, f0.4)', 'flow rate: ', fluxes(2)  ! close to e - 1
  print '(a, f0.3)', 'its derivative by the inlet pressure: ', slopes(1)  ! close to e

contains

  subroutine check(code)
    integer(c_int), intent(in) :: code
    if (code /= resfas_ok) error stop resfas_message()
  end subroutine
end program
