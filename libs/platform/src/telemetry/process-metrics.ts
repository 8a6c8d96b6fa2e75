import type { Metrics } from "./metrics.ts";

/** The figures that every process has, under the names that dashboards expect. */
export function addProcessMetrics(metrics: Metrics): void {
  metrics.gauge("process_cpu_seconds_total", "CPU time used", () => {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1e6;
  });
  metrics.gauge("process_resident_memory_bytes", "Memory in use", () => process.memoryUsage.rss());
  metrics.gauge("process_start_time_seconds", "When the process began", () => performance.timeOrigin / 1000);
  metrics.gauge("nodejs_heap_size_used_bytes", "Heap in use", () => process.memoryUsage().heapUsed);
  metrics.gauge(
    "nodejs_eventloop_active_seconds_total",
    "Time that the event loop was busy; its rate nears 1 when the process is full",
    () => performance.eventLoopUtilization().active / 1000,
  );
}
