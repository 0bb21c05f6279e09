x,y
GF(7)[a] / a^2+1
(a+1)*x^2+y/a,
x*y-a^3
