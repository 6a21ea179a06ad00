// The non-idealities of sc_lanes and lane_adc, for simulation only. They come from the file that
// +frontend=FILE names; without it both are ideal. Voltages are shares of full scale.
//
// The file is for $readmemh, with the 64 bits of a real in each word: first the shared values, then
// those of each lane in turn. CircuitFile.java writes it.
package analog_pkg;
  typedef enum int {
    Rail,
    ResetNoise,
    AdcOffset,
    AdcGain,
    AdcBow,
    AdcTwist,
    AdcNoise,
    NoiseKey,
    InputOffset,
    SharedWords
  } shared_e;

  typedef enum int {
    Capacitance,    // over the nominal sampling capacitor
    InverseGain,    // of the amplifier
    Offset,         // at the amplifier's input
    Injection,      // charge in each transfer, over the feedback capacitor
    SettlingError,  // the share of a step that is not made
    Retention,      // the share of the held charge that outlasts a chip
    SampleNoise,
    LaneWords
  } lane_e;

  localparam int MostLanes = 512;
  localparam int Words = SharedWords + MostLanes * LaneWords;

  task automatic load(output real values[Words]);
    logic [63:0] words[Words];
    string file;
    if ($value$plusargs("frontend=%s", file)) begin
      words[Rail] = 0;
      $readmemh(file, words);
      if (words[Rail] == 0) $fatal(1, "cannot read the front end from %s", file);
      for (int i = 0; i < Words; i++) values[i] = $bitstoreal(words[i]);
    end else begin
      for (int i = 0; i < Words; i++) values[i] = 0.0;
      values[Rail] = 1.0;
      values[AdcGain] = 1.0;
      for (int i = SharedWords; i < Words; i += LaneWords) begin
        values[i+Capacitance] = 1.0;
        values[i+Retention]   = 1.0;
      end
    end
  endtask

  // A numbered draw of zero mean: the sum of the four 16-bit parts of a SplitMix64 output.
  function automatic int noise(logic [63:0] draw, int key);
    logic [63:0] z = draw * 64'h9e3779b97f4a7c15 + 64'(key);
    z = (z ^ (z >> 30)) * 64'hbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 64'h94d049bb133111eb;
    z ^= z >> 31;
    return int'(z[15:0]) + int'(z[31:16]) + int'(z[47:32]) + int'(z[63:48]) - 2 * 65535;
  endfunction

  // Gives a draw unit variance.
  localparam real NoiseScale = 1.7320508075688772 / 65536.0;
endpackage
