! Reads a request of kinbench, calls collide on each state, and writes the answer.
! For three dimensions, give f and q a third index, and set dimensions.
program adapter
  use iso_fortran_env, only: dp => real64, error_unit, int64
  use collisions
  implicit none

  integer, parameter :: dimensions = 2
  character(len=4096) :: path
  character(len=:), allocatable :: request, header
  real(dp), allocatable :: f(:, :), q(:, :), flat(:)
  integer(int64) :: bytes, state
  integer :: n, input, output, axis
  ! The arrays are in C order, where the last index runs fastest.
  integer, parameter :: reversed(dimensions) = [(axis, axis = dimensions, 1, -1)]

  call get_command_argument(1, path)
  open (newunit=input, file=trim(path), access="stream", status="old", action="read")
  inquire (unit=input, size=bytes)
  allocate (character(len=bytes) :: request)
  read (input) request
  close (input)

  n = nint(number("points"))
  call prepare(n, number("halfWidth"), number("constant"))
  allocate (f(n, n), q(n, n), flat(n**dimensions))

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
    write (output) reshape(q, shape(q), order=reversed)
  end do
  close (output)

contains

  ! Where the value of a key starts. No key occurs twice in a request.
  integer function place(key)
    character(len=*), intent(in) :: key
    place = index(request, '"'//key//'": ')
    if (place == 0) then
      write (error_unit, *) "The request has no "//key
      error stop
    end if
    place = place + len(key) + 4
  end function

  real(dp) function number(key)
    character(len=*), intent(in) :: key
    integer :: start
    start = place(key)
    read (request(start:start + scan(request(start:), ","//new_line("a")) - 2), *) number
  end function

  function file_named(key) result(name)
    character(len=*), intent(in) :: key
    character(len=:), allocatable :: name
    integer :: at
    name = ""
    at = place(key) + 1
    do while (request(at:at) /= '"')
      if (request(at:at) == achar(92)) at = at + 1  ! A backslash stands before a quote or a backslash.
      name = name//request(at:at)
      at = at + 1
    end do
  end function
end program
