package rakeness.board;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import rakeness.board.gateware.Gateware;
import rakeness.board.link.Baud;
import rakeness.board.sim.SimulatedBoard;
import rakeness.support.Feedback;
import rakeness.testing.RandomImages;
import rakeness.testing.RandomImages.Kind;
import rakeness.toolchain.Ice40;
import rakeness.toolchain.Sources;

/** What the synthesis tools make of the iCEBreaker's sources. */
class BitstreamTest {
  /** One test, so that routing and the netlist's simulation can run side by side. */
  @Test
  void theNetlistBootsAndConvertsAndItsBitstreamMeetsTiming() {
    Gateware gateware = Gateware.of("icebreaker");
    Ice40.Netlist netlist = gateware.synthesize(Baud.DEFAULT, Feedback.NONE);
    CompletableFuture<Ice40.Bitstream> routing =
        CompletableFuture.supplyAsync(() -> gateware.build(Baud.DEFAULT, Feedback.NONE));

    Sources cells =
        Sources.NONE.with("netlist.v", netlist.verilog()).with("cells_sim.v", netlist.cellModels());
    List<String> flags =
        List.of(
            "-DNETLIST",
            "-DNO_ICE40_DEFAULT_ASSIGNMENTS",
            "-Wno-lint",
            "-MAKEFLAGS",
            "OPT_FAST=-O1");
    Path simulator = SimulatedBoard.build(cells, flags, Feedback.NONE);
    try (Bench bench = new Bench(simulator, 100)) {
      RandomImages images = new RandomImages(3);
      for (Kind kind : Kind.values()) {
        bench.stream(
            Bench.image(images.generator(kind, 20, 17), 20, 17, true), images.windows(2, 20));
      }
      for (SignalPath path : List.of(SignalPath.AD1, SignalPath.EXTERNAL)) {
        var image = Bench.image(images.lpf(3, 2), 12, 3, false);
        Sampling sampling = new Sampling(path, 10_000, 1e-6);
        assertThat(bench.listen(image, sampling, images.windows(2, 12), reading -> {}))
            .isNotEmpty();
      }
    }

    Ice40.Bitstream bitstream = routing.join();
    // Routing itself fails below 12 MHz. This is the margin for a hot part or a low supply.
    assertThat(bitstream.maxFrequencyMhz()).isGreaterThan(1.25 * 12);
    assertThat(bitstream.logicCells().used()).isBetween(2000, 5280);
    // The size of every UP5K bitstream that icepack writes.
    assertThat(bitstream.file()).hasSize(104_090);
  }

  @Test
  void aClockThatTheFabricCannotMeetIsRefused() {
    String counter =
        "module counter(input logic clk_i, output logic top_o); logic [31:0] count_q;"
            + " always_ff @(posedge clk_i) count_q <= count_q + 1; assign top_o = count_q[31];"
            + " endmodule";
    Ice40 flow = new Ice40(Feedback.NONE);
    Sources sources =
        Sources.NONE.with("none.v", new byte[0]).with("counter.sv", counter.getBytes(UTF_8));
    Ice40.Netlist netlist = flow.synthesize("counter", sources, Map.of());
    byte[] pins = "set_io clk_i 35\nset_io top_o 11\n".getBytes(UTF_8);
    assertThatThrownBy(() -> flow.route("counter", netlist, pins, 400_000_000))
        .hasMessageContaining("FAIL at 400.00 MHz");
  }
}
