/* Uses all that port.h asks of a port. The build links this program, and nothing runs it. */
#include "port.h"

#if !defined(TNT_SRAM) || !defined(TNT_DRAM) || !defined(TNT_SCRATCHPAD)
#error "the port's <hecaton/machine.h> must define TNT_SRAM, TNT_DRAM and TNT_SCRATCHPAD"
#endif

_Static_assert(PORT_LINE >= sizeof(long) && (PORT_LINE & (PORT_LINE - 1)) == 0,
               "PORT_LINE is used as an alignment");
_Static_assert(PORT_LEAST_STACK > sizeof(port_event_t),
               "a thread waits with an event on its stack");

static const void* const volatile functions[] = {
    port_release,
    port_order,
    port_acquire,
    port_swap,
    port_fetch_add,
    port_compare_and_swap,
    port_test_and_set,
    port_spin,
    port_delay,
    port_event_init,
    port_event_wait,
    port_event_wait_until,
    port_event_signal,
    port_clock_hz,
    port_stack_size,
    __port_claim_thread,
    __port_start_thread,
    __port_release_thread,
    port_stop_thread,
    __port_alloc_shared,
    __port_free_shared,
    tnt_cycles,
    tnt_self,
    tnt_id,
    tnt_hardware_threads,
    tnt_node,
    tnt_nodes,
    tnt_barrier_init,
    tnt_barrier_wait,
    tnt_barrier_elect,
    tnt_barrier_destroy,
    tnt_sram_alloc,
    tnt_sram_free,
    tnt_node_alloc,
    tnt_node_free,
    tnt_scratchpad_alloc,
    tnt_scratchpad_free,
};

int main(void) {
  return functions[0] == NULL;
}
