/* The synchronization library: locks, barriers and containers to compare, on every machine. */
#pragma once

#include <sync/barrier.h>
#include <sync/container.h>
#include <sync/lock.h>
