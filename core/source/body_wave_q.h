#pragma once

namespace hodos {

/// Gutenberg and Richter's (1956) Q for vertical P and amplitudes in micrometres, as the USGS tabulates it.
/// It holds from 20° to 100°, and down to 700 km.
[[nodiscard]] double bodyWaveQ(double distanceDeg, double depthKm);

} // namespace hodos
