#include <vector>

#include "tests/isa/ssb_reference.hpp"
#include "tests/support/check.hpp"

namespace hecaton::test {
namespace {

std::vector<ssb_entry> entries_of(unsigned thread) {
  std::vector<ssb_entry> entries = {{SSB_NONE, 0, 0},      {SSB_SR1, 0, 0}, {SSB_SR2, 0, 0},
                                    {SSB_SR2, 1, thread},  {SSB_MRL, 0, 0}, {SSB_MRQ, 0, 0},
                                    {SSB_WLOCK, 0, thread}};
  for (unsigned count = 1; count <= SSB_MOST; ++count) {
    entries.insert(entries.end(), {{SSB_WLOCK, count, thread},
                                   {SSB_RLOCK, count, thread},
                                   {SSB_WRLOCK, count, thread},
                                   {SSB_MRF, count, 0},
                                   {SSB_MRQL, count, 0}});
  }
  return entries;
}

void require_as_listed(ssb_entry entry, const SsbRequest& request) {
  constexpr u64 old = 1234;
  SsbWord word{entry, old};
  const SsbReply expected = apply_reference(word, request);
  const ssb_result result = ssb_apply(request.instruction, entry, request.thread, request.readers);
  INFO("instruction ", request.instruction, " of thread ", request.thread, " on ", ssb_pack(entry));
  REQUIRE(ssb_pack(result.entry) == ssb_pack(word.entry));
  REQUIRE((result.use == SSB_EXCHANGES ? i64{old} : result.status) == expected.status);
  REQUIRE((result.use == SSB_READS ? old : 0) == expected.data);
  REQUIRE((result.use >= SSB_WRITES ? request.value : old) == word.value);
}

TEST_CASE("every SSB instruction does what the transitions list, in every state and count") {
  for (const unsigned holder : {0U, 159U}) {
    for (const ssb_entry entry : entries_of(holder)) {
      for (unsigned instruction = 0; instruction < SSB_DO_CLAIM; ++instruction) {
        for (const unsigned thread : {0U, 5U, 159U}) {
          for (const u64 readers : {0UL, 1UL, 255UL, 256UL, 1UL << 32}) {
            require_as_listed(entry, {instruction, thread, 77, readers});
          }
        }
      }
    }
  }
}

}  // namespace
}  // namespace hecaton::test
