! Reads a request of kinbench, calls collide on each state, and writes the answer.
! For three dimensions, give f and q a third index, and set dimensions.
program adapter
  use iso_fortran_env, only: dp => real64, int64
  use collisions
  use requests
  implicit none

  integer, parameter :: dimensions = 2
  character(len=4096) :: path
  character(len=:), allocatable :: header
  real(dp), allocatable :: f(:, :), q(:, :), flat(:)
  integer(int64) :: bytes, state
  integer :: n(dimensions), input, output, axis
  ! The arrays are in C order, where the last index runs fastest.
  integer, parameter :: reversed(dimensions) = [(axis, axis = dimensions, 1, -1)]

  call get_command_argument(1, path)
  call read_request(trim(path))
  call prepare()
  do axis = 1, dimensions
    n(axis) = nint(request_number("grid.points."//achar(iachar("0") + axis - 1), 1.0_dp))
  end do
  allocate (f(n(1), n(2)), q(n(1), n(2)), flat(product(n)))

  ! The output has the shape and the type of the input, and so the same .npy header. Bytes 9 and 10 give its length.
  open (newunit=input, file=file_named("input"), access="stream", status="old", action="read")
  open (newunit=output, file=file_named("output"), access="stream", status="replace", action="write")
  header = repeat(" ", 10)
  read (input) header
  header = repeat(" ", 10 + ichar(header(9:9)) + 256 * ichar(header(10:10)))
  read (input, pos=1) header
  write (output) header
  inquire (unit=input, size=bytes)
  do state = 1, (bytes - len(header)) / (8 * size(flat))
    read (input) flat
    f = reshape(flat, shape(f), order=reversed)
    call collide(f, q)
    write (output) reshape(q, n(reversed), order=reversed)
  end do
  close (output)

contains

  ! The path in a field is absolute, or relative to the folder of the request.
  function file_named(field) result(name)
    character(len=*), intent(in) :: field
    character(len=:), allocatable :: name
    character(len=*), parameter :: slashes = "/"//achar(92)

    name = request_text(field, "")
    if (scan(name, slashes) /= 1 .and. index(name, ":") /= 2) name = path(:scan(path, slashes, back=.true.))//name
  end function
end program
