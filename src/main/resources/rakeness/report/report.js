
// Draws each figure of a report from the data that stands in it.
(() => {
  const draw = {
    chart: (figure, data) => Plots.chart(figure).show(data),
    lanes: (figure, data) => Plots.lanes(figure).show(data),
    trace(figure, data) {
      const zoom = (from, to) => trace.show({ ...data, from, to });
      const trace = Plots.trace(figure, { height: 250, onZoom: zoom });
      figure.addEventListener("dblclick", () => zoom(data.from, data.to));
      trace.show(data);
    },
  };
  for (const source of document.querySelectorAll("script[data-plot]")) {
    draw[source.dataset.plot](source.parentElement, JSON.parse(source.textContent));
  }
})();
