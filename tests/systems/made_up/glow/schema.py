from pace_app.scenario.schema import Schema

SCHEMA = Schema(has_times=True, other_keys=("noise_offset_db",))
