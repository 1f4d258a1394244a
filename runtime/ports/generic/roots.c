/* newlib would take square roots a bit at a time. */

double __ieee754_sqrt(double value) {
  double root;
  __asm__("sqrt.d %0, %1" : "=f"(root) : "f"(value));
  return root;
}

float __ieee754_sqrtf(float value) {
  float root;
  __asm__("sqrt.s %0, %1" : "=f"(root) : "f"(value));
  return root;
}
