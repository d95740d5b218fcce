"""Thrust at a fitting, and the concrete block that takes it to the soil."""

import math

from reportgen.physics.terms import formula

# Pressure acts inside the socket, and so on the outside diameter.
PIPE_AREA = formula("pipe_area = pi * outside_diameter**2 / 4", "geometry")
SMALL_AREA = formula("small_area = pi * small_diameter**2 / 4", "geometry")
BEND_UNDER_TEST = formula("test_thrust = 2 * test_pressure * pipe_area * sin(radians(angle) / 2)", "momentum")
BEND_RUNNING = formula(
    "running_thrust = 2 * (block_pressure * pipe_area + density * flow * velocity) * sin(radians(angle) / 2)",
    "momentum",
)
GREATER_THRUST = formula("thrust = max(test_thrust, running_thrust)", "greater_case")
END_THRUST = formula("thrust = block_pressure * pipe_area", "statics")
CONE_THRUST = formula("thrust = block_pressure * (pipe_area - small_area)", "statics")

BEARING_AREA = formula("bearing_area = safety_factor * thrust / soil_bearing", "bearing")
COLLAR_FACE = formula("face_area = bearing_area + pipe_area", "collar")
BLOCK_DEPTH = formula("block_depth = cover + outside_diameter / 2 + block_height / 2", "geometry")
CONCRETE = formula("concrete_volume = block_width * block_height * block_length", "geometry")
COLLAR_CONCRETE = formula("concrete_volume = (block_width * block_height - pipe_area) * block_length", "geometry")

CONCRETE_WEIGHT = 23_500.0
SUBMERGED_CONCRETE_WEIGHT = 13_700.0
WEIGHT_VOLUME = formula("weight_volume = safety_factor * thrust / concrete_weight", "held_by_weight")

# The soil presses on the pipe's top and bottom. Its push against a bend's side, and the pipe's weight, are left out.
FRICTION_FORCE = formula(
    "friction_force = soil_friction * (2 * unit_weight * cover * outside_diameter + water_weight)", "restraint"
)
RESTRAINT_AT_A_BEND = formula(
    "restrained_length = safety_factor * thrust / (2 * cos(radians(angle) / 2) * friction_force)", "restraint"
)
RESTRAINT_IN_LINE = formula("restrained_length = safety_factor * thrust / friction_force", "restraint")

_SIZE_STEP = 0.05
_LEAST_SIZE = 0.3
_MOST_WIDTH_TO_HEIGHT = 3
_CONCRETE_ROUND_A_PIPE = 0.15


def block_size(
    face_area: float, outside_diameter: float, collar: bool, depth_to_centre: float | None
) -> tuple[float, float, float] | None:
    """Width, height and length to build, with a 45° spread of the load. None where no block would do.

    The face is up to twice as wide as high. Where the depth limits its height, it is widened to three times.
    """
    least_height = _buildable(outside_diameter + (2 * _CONCRETE_ROUND_A_PIPE if collar else 0))
    height = max(_buildable(math.sqrt(face_area / 2)), least_height)
    if depth_to_centre is not None:
        # Half the depth to its base: h ≤ (depth + h / 2) / 2.
        height = min(height, round(math.floor(2 * depth_to_centre / 3 / _SIZE_STEP + 1e-9) * _SIZE_STEP, 2))
    if height < least_height or face_area > _MOST_WIDTH_TO_HEIGHT * height**2:
        return None
    width = _buildable(max(face_area / height, height))
    return width, height, _buildable((width - outside_diameter) / 2)


def weight_block_size(volume: float, outside_diameter: float) -> tuple[float, float, float]:
    """Width, height and length of a block under the pipe, square in plan and no taller than wide."""
    side = _buildable(max(volume ** (1 / 3), outside_diameter + 2 * _CONCRETE_ROUND_A_PIPE))
    return side, _buildable(volume / side**2), side


def _buildable(size: float) -> float:
    return round(math.ceil(max(size, _LEAST_SIZE) / _SIZE_STEP - 1e-9) * _SIZE_STEP, 2)
