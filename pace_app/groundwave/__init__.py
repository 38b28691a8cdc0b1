"""The ground wave at 100 kHz, in amplitude and delay, with both antennas on a smooth earth."""
