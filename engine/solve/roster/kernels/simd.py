"""The one vector operation of pricing. Its rows are too short for the compiler's own loops."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

LANES = 16


def _relax_lanes(_: Any, values: Any, target: Any, source: Any, floor: Any, cost: Any) -> Any:
    """For LANES values from each place on: target = max(floor, min(target, source + cost))."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
        lanes = ir.VectorType(ir.FloatType(), LANES)
        places = [builder.gep(data, [place]) for place in arguments[1:4]]
        pointers = [builder.bitcast(place, lanes.as_pointer()) for place in places]
        old, onward, least = (builder.load(pointer, align=4) for pointer in pointers)
        one = builder.insert_element(lanes(ir.Undefined), arguments[4], ir.IntType(32)(0))
        first = ir.VectorType(ir.IntType(32), LANES)([0] * LANES)
        new = builder.fadd(onward, builder.shuffle_vector(one, one, first))
        new = builder.select(builder.fcmp_ordered("<", new, old), new, old)
        new = builder.select(builder.fcmp_ordered(">", new, least), new, least)
        builder.store(new, pointers[0], align=4)
        return context.get_dummy_value()

    return types.none(values, types.intp, types.intp, types.intp, types.float32), generate


relax_lanes: Any = intrinsic(_relax_lanes)
