"""The ground wave at 100 kHz, in amplitude and delay, with both antennas on a smooth earth."""

FREQUENCY_KHZ = 100.0
LIGHT_M_PER_US = 299.792458
