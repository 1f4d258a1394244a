/* Describes MIPS64 n64 to libgcc2.c. */
#pragma once

#define MIN_UNITS_PER_WORD 8

#define __LIBGCC_HAS_SF_MODE__
#define __LIBGCC_SF_MANT_DIG__ __FLT_MANT_DIG__
#define __LIBGCC_SF_MAX__ __FLT_MAX__
#define __LIBGCC_SF_MIN__ __FLT_MIN__
#define __LIBGCC_SF_EPSILON__ __FLT_EPSILON__
#define __LIBGCC_SF_FUNC_EXT__ f
#define __LIBGCC_SF_EXCESS_PRECISION__ 0

#define __LIBGCC_HAS_DF_MODE__
#define __LIBGCC_DF_MANT_DIG__ __DBL_MANT_DIG__
#define __LIBGCC_DF_MAX__ __DBL_MAX__
#define __LIBGCC_DF_MIN__ __DBL_MIN__
#define __LIBGCC_DF_EPSILON__ __DBL_EPSILON__
#define __LIBGCC_DF_FUNC_EXT__
#define __LIBGCC_DF_EXCESS_PRECISION__ 0

#define __LIBGCC_HAS_TF_MODE__
#define __LIBGCC_TF_MANT_DIG__ __LDBL_MANT_DIG__
#define __LIBGCC_TF_MAX__ __LDBL_MAX__
#define __LIBGCC_TF_MIN__ __LDBL_MIN__
#define __LIBGCC_TF_EPSILON__ __LDBL_EPSILON__
#define __LIBGCC_TF_FUNC_EXT__ l
#define __LIBGCC_TF_EXCESS_PRECISION__ 0
