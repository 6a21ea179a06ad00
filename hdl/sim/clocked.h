// A Verilated top with a clock, and with waveforms if it was built for them.
#pragma once

#include <verilated.h>

#if VM_TRACE_FST
#include <verilated_fst_c.h>
using Waveforms = VerilatedFstC;
#elif VM_TRACE
#include <verilated_vcd_c.h>
using Waveforms = VerilatedVcdC;
#endif

#include <unistd.h>

#include <csignal>
#include <cstdint>
#include <cstdio>
#include <cstdlib>

[[noreturn]] inline void fail(const char *reason) {
  std::fprintf(stderr, "%s\n", reason);
  std::exit(EXIT_FAILURE);
}

// Verilator prints its warnings on standard output, where they would corrupt the data. This sends
// them to standard error, and gives the descriptor that still leads to the host.
inline int take_standard_output() {
  // Ctrl-C reaches the host too, which finishes its capture and then ends our input.
  std::signal(SIGINT, SIG_IGN);
  const int host = dup(STDOUT_FILENO);
  if (host < 0 || dup2(STDERR_FILENO, STDOUT_FILENO) < 0) fail("cannot redirect standard output");
  return host;
}

template <typename Top>
class Clocked {
 public:
  // The program's arguments: the waveform file if it was built for one, and then any plusargs.
  Clocked(int argc, char **argv) : top_(&context_) {
    context_.commandArgs(argc, argv);
#if VM_TRACE
    if (argc < 2) fail("give the name of the waveform file");
    context_.traceEverOn(true);
    top_.trace(&waveforms_, kAllLevels);
    waveforms_.open(argv[1]);
    if (!waveforms_.isOpen()) fail("cannot open the waveform file");
#endif
  }

  ~Clocked() {
    top_.final();
#if VM_TRACE
    waveforms_.close();
#endif
  }

  Top *operator->() { return &top_; }

  uint64_t cycles() const { return cycles_; }

  void cycle() {
    settle(0);
    settle(1);
    cycles_++;
  }

 private:
  static constexpr int kAllLevels = 99;
  // Half a period of the board's 12 MHz clock.
  static constexpr uint64_t kHalfPeriodPs = 41667;

  void settle(uint8_t clock) {
    top_.clk_i = clock;
    top_.eval();
#if VM_TRACE
    waveforms_.dump((2 * cycles_ + clock) * kHalfPeriodPs);
#endif
  }

  VerilatedContext context_;
  Top top_;
#if VM_TRACE
  Waveforms waveforms_;
#endif
  uint64_t cycles_ = 0;
};
