#pragma once

#include "port_inline.h"
