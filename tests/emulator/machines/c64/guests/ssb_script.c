/* Runs the SSB instructions on standard input, and writes the steps back with their replies. The
   threads of a group take turns. Groups use words of their own, and race for the buffers. */
#include <ssb.h>
#include <tnt.h>
#include <unistd.h>

#include "tests/emulator/machines/c64/ssb_script.h"

static struct script script;
TNT_SRAM static uint64_t in_sram[SCRIPT_WORDS];
static uint64_t in_dram[SCRIPT_WORDS];
static uint64_t* in_scratchpad;
static _Thread_local volatile long unlock_failed;

static uint64_t* word_at(uint64_t index) {
  uint64_t* memories[] = {in_sram, in_dram, in_scratchpad};
  return &memories[index % 3][index];
}

static void note_failed_unlock(c64_trap_t* trap) {
  unlock_failed = 1;
  c64_skip(trap);
}

static long perform(struct step* step) {
  uint64_t* word = word_at(step->word);
  switch (step->instruction) {
    case SSB_DO_WLOCK:
      return ssb_wlock(word, &step->data);
    case SSB_DO_RLOCK:
      return ssb_rlock(word, &step->data);
    case SSB_DO_UNLOCK:
      unlock_failed = 0;
      ssb_unlock(word);
      return unlock_failed ? SSB_FAILED : SSB_OK;
    case SSB_DO_TRY_UNLOCK:
      return ssb_try_unlock(word);
    case SSB_DO_WRITE1:
      return ssb_write1(word, step->value);
    case SSB_DO_READ1:
      return ssb_read1(word, &step->data);
    case SSB_DO_WRITE2:
      return ssb_write2(word, step->value);
    case SSB_DO_READ2:
      return ssb_read2(word, &step->data);
    case SSB_DO_WRITE_MANY:
      return ssb_write_many(word, step->value, (long)step->readers);
    case SSB_DO_READ_MANY:
      return ssb_read_many(word, &step->data);
    default:
      ssb_unlock_queue(word, (void*)step->value);
      return SSB_OK;
  }
}

static void take_turns(int id, void* turns) {
  const int group = id / SCRIPT_GROUP_SIZE;
  volatile long* turn = (long*)turns + group;
  for (long index = 0; index < SCRIPT_STEPS; index++) {
    struct step* step = &script.steps[group][index];
    if (step->thread == (uint64_t)id) {
      while (*turn != index) {
        c64_sleep_for(200);
      }
      step->status = perform(step);
      step->word_after = *(volatile uint64_t*)word_at(step->word);
      c64_fence();
      *turn = index + 1;
    }
  }
}

int main(void) {
  TNT_SRAM static long turns[SCRIPT_GROUPS];
  static TNT_SCRATCHPAD uint64_t own[SCRIPT_WORDS];
  in_scratchpad = own;
  if (read(STDIN_FILENO, &script, sizeof script) != sizeof script) {
    return 1;
  }
  c64_on_trap(HECATON_CAUSE_SSB_UNLOCK, note_failed_unlock);
  tnt_parallel(SCRIPT_GROUPS * SCRIPT_GROUP_SIZE, take_turns, turns);
  return write(STDOUT_FILENO, &script, sizeof script) != sizeof script;
}
