// A Pmod AD1: two AD7476A that share CS and SCLK. It keeps to the datasheet's output timing, and
// stops the simulation when the FPGA breaks the input timing.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "clocked.h"

// The Pmod's input filter, taken as two real poles at 500 kHz.
class InputFilter {
 public:
  // Gives the output once the input has held this value for a time.
  double follow(double input, uint64_t elapsed_ps) {
    const double first = first_ - input, second = second_ - input;
    // So close, it counts as settled, and an ideal lane then gives the model's code even at a tie.
    if (std::abs(first) < kSettled && std::abs(second) < kSettled) return first_ = second_ = input;
    const double time = elapsed_ps / kTimeConstantPs, decay = std::exp(-time);
    first_ = input + first * decay;
    return second_ = input + (second + first * time) * decay;
  }

 private:
  static constexpr double kTimeConstantPs = 1e12 / (2 * M_PI * 500e3);
  static constexpr double kSettled = 1.0 / 2048 / 16;
  double first_ = 0, second_ = 0;
};

class Ad1Model {
 public:
  // The next conversion is the dummy, whose result means nothing.
  void power_up() { primed_ = false; }

  // Call with the pins as they are from now on, and with both inputs from -1 to +1. True when it
  // has taken a sample. Input 1 jumps from lane to lane, and goes through the filter. Input 0
  // stands for a signal that is slow beside the filter, and is taken as it is.
  bool drive(uint64_t now_ps, bool cs_n, bool sclk, double input0, double input1) {
    const bool selected = cs_n_ && !cs_n;
    const bool sampled = selected && primed_;
    const double filtered = filter_.follow(input1, now_ps - driven_ps_);
    driven_ps_ = now_ps;
    if (selected) {
      if (now_ps - deselected_ps_ < kQuietPs) fail("AD1: the quiet time is too short");
      words_[0] = primed_ ? quantise(input0) : kDummyWord;
      words_[1] = primed_ ? quantise(filtered) : kDummyWord;
      primed_ = true;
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
    return sampled;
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
  static constexpr uint16_t kDummyWord = 0xfff;

  // Straight binary, under four leading zeros.
  static uint16_t quantise(double input) {
    return std::clamp(std::floor(input * 2048 + 0.5) + 2048, 0.0, 4095.0);
  }

  InputFilter filter_;
  bool cs_n_ = true, sclk_ = true, primed_ = false;
  int falls_ = 0;
  uint16_t words_[2] = {};
  uint64_t edge_ps_ = 0, deselected_ps_ = 0, driven_ps_ = 0;
};
