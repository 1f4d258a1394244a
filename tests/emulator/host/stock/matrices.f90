program matrices
  implicit none
  real(8) :: a(20, 20), total
  integer :: i, j
  forall (i = 1:20, j = 1:20) a(i, j) = 1d0 / (i + j - 1)
  open (10, file='first.dat', form='unformatted')
  open (11, file='second.dat')
  write (10) matmul(a, a)
  rewind (10)
  read (10) a
  close (10, status='delete')
  close (11, status='delete')
  total = 0
  !$omp parallel do reduction(max:total) num_threads(4)
  do i = 1, 20
    total = max(total, sum(a(:, i)))
  end do
  print '(a, f12.8, es16.6)', 'results', total, sqrt(a(20, 20))
end program
