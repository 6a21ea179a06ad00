// A Pmod AD1: two AD7476A that share CS and SCLK. It keeps to the datasheet's output timing, and
// stops the simulation when the FPGA breaks the input timing.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "clocked.h"

class Ad1Model {
 public:
  // Call with the pins as they are from now on, and with both inputs from -1 to +1. True when it
  // has taken a sample.
  bool drive(uint64_t now_ps, bool cs_n, bool sclk, double input0, double input1) {
    const bool selected = cs_n_ && !cs_n;
    if (selected) {
      if (now_ps - deselected_ps_ < kQuietPs) fail("AD1: the quiet time is too short");
      words_[0] = quantise(input0);
      words_[1] = quantise(input1);
      falls_ = 0;
      edge_ps_ = now_ps;
    } else if (!cs_n_ && cs_n) {
      if (falls_ != kFrameBits) fail("AD1: a frame does not have 16 clocks");
      deselected_ps_ = now_ps;
    }
    if (!cs_n && sclk_ && !sclk) {
      if (now_ps - edge_ps_ < (falls_ == 0 ? kSetupPs : kPeriodPs)) fail("AD1: SCLK is too early");
      falls_++;
      edge_ps_ = now_ps;
    }
    cs_n_ = cs_n;
    sclk_ = sclk;
    return selected;
  }

  // Both data pins. A bit that is not yet valid reads as its opposite.
  uint8_t data(uint64_t now_ps) const {
    if (cs_n_ || falls_ >= kFrameBits) return kFloating;
    const int bit = kFrameBits - 1 - falls_;
    const uint8_t pins = (words_[0] >> bit & 1) | (words_[1] >> bit & 1) << 1;
    return now_ps - edge_ps_ < kAccessPs ? pins ^ 3 : pins;
  }

 private:
  static constexpr int kFrameBits = 16;
  static constexpr uint64_t kSetupPs = 10'000;
  static constexpr uint64_t kAccessPs = 40'000;
  static constexpr uint64_t kPeriodPs = 50'000;
  static constexpr uint64_t kQuietPs = 50'000;
  static constexpr uint8_t kFloating = 3;

  // Straight binary, under four leading zeros.
  static uint16_t quantise(double input) {
    return std::clamp(std::floor(input * 2048 + 0.5) + 2048, 0.0, 4095.0);
  }

  bool cs_n_ = true, sclk_ = true;
  int falls_ = 0;
  uint16_t words_[2] = {};
  uint64_t edge_ps_ = 0, deselected_ps_ = 0;
};
