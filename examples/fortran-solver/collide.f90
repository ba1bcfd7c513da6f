! A spectral solver for 2D Maxwell molecules, in Carleman's form. To need no library, it transforms by matrix products.
! To verify your own solver, replace the bodies of prepare and collide.
module collisions
  use iso_fortran_env, only: dp => real64
  use requests, only: request_number, request_text
  implicit none
  private
  public :: prepare, collide

  integer, parameter :: angles = 16  ! on [0, pi)
  real(dp), parameter :: pi = acos(-1.0_dp)
  complex(dp), allocatable :: waves(:, :)
  real(dp), allocatable :: first(:, :, :), second(:, :, :), loss(:, :)

contains

  ! Called once. It reads what it needs of the model and the grid; request.f90 says how.
  subroutine prepare()
    logical :: is_maxwell_2d(7)

    is_maxwell_2d = [request_text("model.equation", "") == "boltzmann", request_text("model.angular", "1") == "1", &
                     request_number("model.dimension", 0.0_dp) == 2, request_number("model.gamma", 0.0_dp) == 0, &
                     request_number("model.restitution", 1.0_dp) == 1, request_number("model.heating", 0.0_dp) == 0, &
                     request_number("model.quantum", 0.0_dp) == 0]
    if (.not. all(is_maxwell_2d)) error stop "For this model, put your own operator in collide.f90"
    call tabulate(nint(request_number("grid.points", 0.0_dp)), request_number("grid.halfWidth", 0.0_dp), &
                  request_number("model.constant", 0.0_dp))
  end subroutine

  ! There are n nodes on each axis of the box [-half_width, half_width].
  subroutine tabulate(n, half_width, constant)
    integer, intent(in) :: n
    real(dp), intent(in) :: half_width, constant
    real(dp) :: xi(n), cutoff, theta
    integer :: k(n), i, j, p

    cutoff = 4 * half_width / (1 + 3 * sqrt(2.0_dp))
    k = [(modulo(i + n / 2, n) - n / 2, i = 0, n - 1)]
    xi = pi * k / half_width
    waves = reshape([((exp(cmplx(0, 2 * pi * modulo(i * j, n) / n, dp)), i = 0, n - 1), j = 0, n - 1)], [n, n])
    allocate (first(n, n, angles), second(n, n, angles), source=0.0_dp)
    ! A Nyquist mode has no opposite, so it is left out of the gain and of the loss alike. That keeps the mass.
    do concurrent (p = 1:angles, j = 1:n, i = 1:n, 2 * max(abs(k(i)), abs(k(j))) < n)
      theta = pi * (p - 1) / angles
      first(i, j, p) = 2 * constant * pi / angles * segment(xi(i) * cos(theta) + xi(j) * sin(theta), cutoff)
      second(i, j, p) = segment(xi(j) * cos(theta) - xi(i) * sin(theta), cutoff)
    end do
    loss = sum(first * second, dim=3)
  end subroutine

  ! Q at the nodes. Index i of both arrays is velocity component i: f(ix, iy).
  subroutine collide(f, q)
    real(dp), intent(in) :: f(:, :)
    real(dp), intent(out) :: q(:, :)
    complex(dp) :: modes(size(f, 1), size(f, 2)), pair(size(f, 1), size(f, 2))
    integer :: p

    modes = matmul(conjg(waves), matmul(f, conjg(waves))) / size(f)
    q = -f * real(matmul(waves, matmul(loss * modes, waves)))
    do p = 1, angles
      pair = matmul(waves, matmul(cmplx(first(:, :, p), second(:, :, p), dp) * modes, waves))
      q = q + real(pair) * aimag(pair)
    end do
  end subroutine

  ! The integral of exp(i s x) over |x| < cutoff.
  pure real(dp) function segment(s, cutoff)
    real(dp), intent(in) :: s, cutoff
    segment = 2 * cutoff
    if (abs(s) > 1e-12_dp) segment = 2 * sin(cutoff * s) / s
  end function
end module
