/* The Synchronization State Buffer. */
#pragma once

/* The SSB instructions, by the low four bits of their word. The last four are the handler's. */
#define SSB_DO_WLOCK 0
#define SSB_DO_RLOCK 1
#define SSB_DO_UNLOCK 2
#define SSB_DO_TRY_UNLOCK 3
#define SSB_DO_WRITE1 4
#define SSB_DO_READ1 5
#define SSB_DO_WRITE2 6
#define SSB_DO_READ2 7
#define SSB_DO_WRITE_MANY 8
#define SSB_DO_READ_MANY 9
#define SSB_DO_UNLOCK_QUEUE 10
#define SSB_DO_CLAIM 11
#define SSB_DO_PROMOTE 12
#define SSB_DO_CLEAR 13
#define SSB_DO_BANK 14

/* Their statuses. What a positive one means depends on the instruction. */
#define SSB_OK 0
#define SSB_FAILED (-1)
#define SSB_WAIT (-2)
#define SSB_START_QUEUE (-3)
#define SSB_JOIN_QUEUE (-4)
