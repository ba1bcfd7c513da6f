! The request of kinbench: the whole model and the grid. A field is named by its path, such as "model.gamma",
! "grid.halfWidth.1" or "model.species.0.mass". Lists count from 0, and a single value stands for each of their entries.
module requests
  use iso_fortran_env, only: dp => real64, int64
  implicit none
  private
  public :: read_request, request_number, request_text

  character(len=*), parameter :: blanks = " "//achar(9)//achar(10)//achar(13), backslash = achar(92)
  character(len=:), allocatable :: json

contains

  ! Only the adapter calls this.
  subroutine read_request(file)
    character(len=*), intent(in) :: file
    integer(int64) :: bytes
    integer :: unit

    open (newunit=unit, file=file, access="stream", status="old", action="read")
    inquire (unit=unit, size=bytes)
    allocate (character(len=bytes) :: json)
    read (unit) json
    close (unit)
  end subroutine

  ! The number at a path, or `otherwise` if the request has no such field. It stops if the field is no number.
  real(dp) function request_number(path, otherwise)
    character(len=*), intent(in) :: path
    real(dp), intent(in) :: otherwise
    integer :: at

    request_number = otherwise
    at = find(path)
    if (at == 0) return
    if (scan(json(at:at), "-0123456789") == 0) error stop "This field of the request is not one number: "//path
    read (json(at:behind(at) - 1), *) request_number
  end function

  ! The same for a word or an expression, such as "grid.centring" or "model.angular". A number is given as its digits.
  function request_text(path, otherwise) result(text)
    character(len=*), intent(in) :: path, otherwise
    character(len=:), allocatable :: text
    integer :: at

    text = otherwise
    at = find(path)
    if (at == 0) return
    text = json(at:behind(at) - 1)
    if (text(1:1) /= '"') return
    text = ""
    at = at + 1
    do while (json(at:at) /= '"')
      if (json(at:at) == backslash) then
        at = at + 1
        text = text//merge(" ", json(at:at), scan(json(at:at), "nrt") > 0)
      else
        text = text//json(at:at)
      end if
      at = at + 1
    end do
  end function

  ! Where the value at a path starts, or 0.
  integer function find(path) result(at)
    character(len=*), intent(in) :: path
    integer :: first, length

    at = next(1)
    first = 1
    do while (at > 0 .and. first <= len_trim(path))
      length = index(trim(path(first:))//".", ".") - 1
      at = part(at, path(first:first + length - 1))
      first = first + length + 1
    end do
  end function

  ! The member of an object or the entry of a list that `name` stands for, or 0.
  integer function part(whole, name) result(at)
    integer, intent(in) :: whole
    character(len=*), intent(in) :: name
    integer :: before, key
    logical :: is_index

    is_index = verify(name, "0123456789") == 0
    at = merge(whole, 0, is_index)
    if (json(whole:whole) /= merge("[", "{", is_index)) return
    before = -1
    if (is_index) read (name, *) before
    at = next(whole + 1)
    do while (scan(json(at:at), "]}") == 0)
      key = at
      if (.not. is_index) at = next(behind(key))
      if (before == 0 .or. (.not. is_index .and. json(key:behind(key) - 1) == '"'//name//'"')) return
      before = before - 1
      at = next(behind(at))
    end do
    at = 0
  end function

  ! The start of the next key or value, or the bracket that closes them.
  integer function next(from)
    integer, intent(in) :: from
    next = from - 1 + verify(json(from:), blanks//",:")
  end function

  ! Just behind the key or value that starts here.
  recursive integer function behind(start) result(at)
    integer, intent(in) :: start

    select case (json(start:start))
    case ('"')
      at = start + 1
      do while (json(at:at) /= '"')
        at = at + merge(2, 1, json(at:at) == backslash)
      end do
    case ("{", "[")
      at = next(start + 1)
      do while (scan(json(at:at), "]}") == 0)
        at = next(behind(at))
      end do
    case default
      at = start - 2 + scan(json(start:), blanks//",]}")
    end select
    at = at + 1
  end function
end module
