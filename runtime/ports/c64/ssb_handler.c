/* The software half of the SSB (Zhu, Figure 5.13): each bank has a locked table for the entries
   that its buffer has no room for. It runs in a trap, so it may neither call malloc nor sleep. */
#include <hecaton/ssb_rules.h>

#include "libc/fail.h"
#include "port.h"

enum {
  MOST_DRAM_BANKS = 64,
  BANKS = C64_MAX_UNITS + MOST_DRAM_BANKS,
  RECORDS = 1 << 20,
  SRAM_BUCKETS = 1 << 9,
  DRAM_BUCKETS = 1 << 14,
  TURN_CYCLES = 150, /* less than any holder takes */
};

/* Records are known by their index, and 0 is none. */
struct record {
  uintptr_t address;
  uint32_t entry;
  uint32_t next;
};

struct table {
  uint32_t size;
  uint32_t spare;
};

struct ticket_lock {
  volatile uint32_t next;
  volatile uint32_t serving;
};

TNT_SRAM static struct ticket_lock locks[BANKS];
TNT_SRAM static volatile long records_taken;
static struct table tables[BANKS];
static uint32_t sram_buckets[C64_MAX_UNITS][SRAM_BUCKETS];
static uint32_t dram_buckets[MOST_DRAM_BANKS][DRAM_BUCKETS];
static struct record records[RECORDS];

static uint32_t acquire(struct ticket_lock* lock) {
  const uint32_t ticket = (uint32_t)c64_fetch_add32(&lock->next, 1);
  for (uint32_t ahead = ticket - lock->serving; ahead != 0; ahead = ticket - lock->serving) {
    port_delay((long)(ahead - 1) * TURN_CYCLES);
  }
  return ticket;
}

static void release(struct ticket_lock* lock, uint32_t ticket) {
  port_release();
  lock->serving = ticket + 1;
}

/* The link that names the word's record, or the 0 that ends its chain. */
static uint32_t* link_to(long bank, uintptr_t address) {
  const uint64_t hash = address * UINT64_C(0x9e3779b97f4a7c15) >> 40;
  const long dram_bank = bank - (long)c64_read_special(C64_UNITS);
  uint32_t* link = dram_bank < 0 ? &sram_buckets[bank][hash % SRAM_BUCKETS]
                                 : &dram_buckets[dram_bank][hash % DRAM_BUCKETS];
  while (*link != 0 && records[*link].address != address) {
    link = &records[*link].next;
  }
  return link;
}

static void add_record(struct table* table, uint32_t* link, uintptr_t address, uint32_t entry) {
  long index = table->spare;
  if (index != 0) {
    table->spare = records[index].next;
  } else {
    index = port_fetch_add(&records_taken, 1) + 1;
  }
  if (index >= RECORDS) {
    __fail("the SSB's software table is full: a million words are locked or waiting");
  }
  records[index] = (struct record){address, entry, 0};
  *link = (uint32_t)index;
  table->size++;
}

static void remove_record(struct table* table, uint32_t* link) {
  const uint32_t index = *link;
  *link = records[index].next;
  records[index].next = table->spare;
  table->spare = index;
  table->size--;
}

static bool promote(uintptr_t address, uint32_t entry) {
  long promoted = 0;
  __asm__ volatile("ssbpromote %0, %1, (%2)"
                   : "=r"(promoted)
                   : "r"(entry), "r"(address)
                   : "memory");
  return promoted != 0;
}

/* Does what the bank would have. The word is used before the entry is promoted, for from then on
   other threads reach both without the lock. */
static void emulate(c64_trap_t* trap, long bank) {
  const uint32_t instruction = *(const uint32_t*)trap->pc;
  const unsigned variant = instruction % 16;
  const unsigned b = (instruction >> 16) % 32;
  const unsigned d = (instruction >> 11) % 32;
  const unsigned c_or_e = (instruction >> 6) % 32;
  volatile uint64_t* word = (volatile uint64_t*)trap->address;

  uint32_t* link = link_to(bank, trap->address);
  const bool recorded = *link != 0;
  const struct ssb_result result =
      ssb_apply(variant, ssb_unpack(recorded ? records[*link].entry : 0), (unsigned)tnt_id(),
                trap->registers[c_or_e]);
  const uint64_t old = result.use == SSB_READS || result.use == SSB_EXCHANGES ? *word : 0;
  if (result.use == SSB_WRITES || result.use == SSB_EXCHANGES) {
    *word = trap->registers[b];
  }

  const uint32_t entry = ssb_pack(result.entry);
  if (result.entry.state == SSB_NONE || promote(trap->address, entry)) {
    if (recorded) {
      remove_record(&tables[bank], link);
    }
  } else if (recorded) {
    records[*link].entry = entry;
  } else {
    add_record(&tables[bank], link, trap->address, entry);
  }

  if (variant == SSB_DO_UNLOCK && result.status != SSB_OK) {
    c64_write_special(C64_RETURN_CAUSE, HECATON_CAUSE_SSB_UNLOCK);
    return;
  }
  if (variant != SSB_DO_WRITE_MANY) {
    trap->registers[c_or_e] = old;
  }
  trap->registers[d] = result.use == SSB_EXCHANGES ? old : (uint64_t)result.status;
  c64_skip(trap);
}

/* If the buffer has the entry by now, the instruction runs again. Unlike Zhu's handler, this one
   does not also start over when another has cleared the SBIT: it sets it again, for a thread whose
   traps are slow could lose that race for ever. */
static void handle_overflow(c64_trap_t* trap) {
  long bank = 0;
  long claimed = 0;
  __asm__ volatile("ssbbank %0, (%1)" : "=r"(bank) : "r"(trap->address));
  const uint32_t ticket = acquire(&locks[bank]);
  __asm__ volatile("ssbclaim %0, (%1)" : "=r"(claimed) : "r"(trap->address) : "memory");
  if (claimed) {
    emulate(trap, bank);
  }
  if (tables[bank].size == 0) {
    __asm__ volatile("ssbclear (%0)" : : "r"(trap->address) : "memory");
  }
  release(&locks[bank], ticket);
}

/* Before the program's own constructors. */
__attribute__((constructor(0))) void __ssb_install_handler(void) {
  c64_on_trap(HECATON_CAUSE_SSB_OVERFLOW, handle_overflow);
}
