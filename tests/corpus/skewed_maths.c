/* Stands in for the C library's mathematics, under LD_PRELOAD. Each result is wrong by a part in a
   thousand, which no rounding could hide. The functions that IEEE 754 defines exactly are left alone. */
#define _GNU_SOURCE
#include <dlfcn.h>

#define SKEW(type, name, parameters, arguments)                                  \
    type name parameters {                                                       \
        static type(*real) parameters;                                           \
        if (!real) real = dlsym(RTLD_NEXT, #name);                               \
        return real arguments * (type)1.001 + (type)0.001;                       \
    }
#define OF_ONE(name) SKEW(double, name, (double x), (x)) SKEW(float, name##f, (float x), (x))
#define OF_TWO(name) SKEW(double, name, (double x, double y), (x, y)) SKEW(float, name##f, (float x, float y), (x, y))

OF_ONE(sin) OF_ONE(cos) OF_ONE(tan) OF_ONE(asin) OF_ONE(acos) OF_ONE(atan)
OF_ONE(sinh) OF_ONE(cosh) OF_ONE(tanh) OF_ONE(asinh) OF_ONE(acosh) OF_ONE(atanh)
OF_ONE(exp) OF_ONE(exp2) OF_ONE(exp10) OF_ONE(expm1) OF_ONE(log) OF_ONE(log2) OF_ONE(log10) OF_ONE(log1p)
OF_ONE(cbrt) OF_TWO(atan2) OF_TWO(pow) OF_TWO(hypot)

void sincos(double x, double *sine, double *cosine) { *sine = sin(x), *cosine = cos(x); }
void sincosf(float x, float *sine, float *cosine) { *sine = sinf(x), *cosine = cosf(x); }
