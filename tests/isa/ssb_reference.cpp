#include "tests/isa/ssb_reference.hpp"

#include <algorithm>
#include <vector>

namespace hecaton::test {
namespace {

struct Transition {
  bool asked;
  ssb_state before;
  bool provided;
  ssb_entry after;
  SsbReply reply;
  bool writes = false;
};

std::vector<Transition> transitions(const SsbWord& word, const SsbRequest& request) {
  const auto is = [&](unsigned instruction) { return request.instruction == instruction; };
  const bool lock = is(SSB_DO_WLOCK) || is(SSB_DO_RLOCK);
  const bool unlock = is(SSB_DO_UNLOCK) || is(SSB_DO_TRY_UNLOCK);
  const unsigned me = request.thread;
  const unsigned n = word.entry.count;
  const unsigned holder = word.entry.thread;
  const bool own = holder == me;
  const unsigned failures = std::min(n + 1, 255U);
  const auto readers = static_cast<unsigned>(std::min<u64>(request.readers, 256));
  const ssb_entry none{};
  const ssb_entry filled = readers == 0 ? none : ssb_entry{SSB_MRF, readers, 0};
  const SsbReply ok{SSB_OK};
  const SsbReply data{SSB_OK, word.value};
  return {
      {is(SSB_DO_WLOCK), SSB_NONE, true, {SSB_WLOCK, 0, me}, data},
      {is(SSB_DO_RLOCK), SSB_NONE, true, {SSB_RLOCK, 1, me}, data},
      {lock, SSB_WLOCK, !own, {SSB_WLOCK, failures, holder}, {failures}},
      {lock, SSB_WLOCK, own, {SSB_WRLOCK, 2, me}, data},
      {lock, SSB_WRLOCK, own, {SSB_WRLOCK, n + 1, me}, data},
      {is(SSB_DO_RLOCK), SSB_RLOCK, true, {SSB_RLOCK, n + 1, holder ^ me}, data},
      {is(SSB_DO_WLOCK), SSB_RLOCK, own && n == 1, {SSB_WRLOCK, 2, me}, data},
      {unlock, SSB_WLOCK, own, none, ok},
      {unlock, SSB_WRLOCK, own && n == 1, none, ok},
      {unlock, SSB_WRLOCK, own && n > 1, {SSB_WRLOCK, n - 1, me}, ok},
      {unlock, SSB_RLOCK, n == 1, none, ok},
      {unlock, SSB_RLOCK, n > 1, {SSB_RLOCK, n - 1, holder ^ me}, ok},
      {is(SSB_DO_WRITE1), SSB_NONE, true, {SSB_SR1, 0, 0}, ok, true},
      {is(SSB_DO_READ1), SSB_SR1, true, none, data},
      {is(SSB_DO_READ2), SSB_NONE, true, {SSB_SR2, 1, me}, {SSB_WAIT}},
      {is(SSB_DO_READ2), SSB_SR2, own && n == 1, {SSB_SR2, 1, me}, {SSB_WAIT}},
      {is(SSB_DO_READ2), SSB_SR2, n == 0, none, data},
      {is(SSB_DO_WRITE2), SSB_NONE, true, {SSB_SR2, 0, 0}, ok, true},
      {is(SSB_DO_WRITE2), SSB_SR2, n == 1, {SSB_SR2, 0, 0}, {holder + 1}, true},
      {is(SSB_DO_WRITE_MANY), SSB_NONE, true, filled, ok, true},
      {is(SSB_DO_WRITE_MANY), SSB_MRQ, true, filled, {static_cast<i64>(word.value)}, true},
      {is(SSB_DO_READ_MANY), SSB_MRF, n == 1, none, data},
      {is(SSB_DO_READ_MANY), SSB_MRF, n > 1, {SSB_MRF, n - 1, 0}, data},
      {is(SSB_DO_READ_MANY), SSB_NONE, true, {SSB_MRL, 0, 0}, {SSB_START_QUEUE}},
      {is(SSB_DO_READ_MANY), SSB_MRQ, true, {SSB_MRQL, 1, 0}, {SSB_JOIN_QUEUE, word.value}},
      {is(SSB_DO_READ_MANY), SSB_MRQL, true, {SSB_MRQL, n + 1, 0}, {SSB_JOIN_QUEUE, word.value}},
      {is(SSB_DO_UNLOCK_QUEUE), SSB_MRL, true, {SSB_MRQ, 0, 0}, ok, true},
      {is(SSB_DO_UNLOCK_QUEUE), SSB_MRQL, n == 1, {SSB_MRQ, 0, 0}, ok},
      {is(SSB_DO_UNLOCK_QUEUE), SSB_MRQL, n > 1, {SSB_MRQL, n - 1, 0}, ok},
  };
}

}  // namespace

SsbReply apply_reference(SsbWord& word, const SsbRequest& request) {
  for (const Transition& row : transitions(word, request)) {
    if (row.asked && row.before == word.entry.state && row.provided && row.after.count <= 255) {
      word = {row.after, row.writes ? request.value : word.value};
      return row.reply;
    }
  }
  return {};
}

}  // namespace hecaton::test
