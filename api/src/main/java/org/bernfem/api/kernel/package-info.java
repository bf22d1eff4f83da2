/**
 * Programs of loops over wide numbers, and the service that compiles them. A plugin asks for the
 * {@link org.bernfem.api.kernel.KernelCompiler} in its constructor. This squares ten slots:
 *
 * <pre>{@code
 * Program program = new Program();
 * Buffer values = program.argument();
 * Routine routine = program.routine();
 * Loop.Cursor value = routine.loop("square", 10).striding(values, 1);
 * value.set(0, value.get(0).squared());
 *
 * Frame frame = compiler.compile(program).get();
 * double[] numbers = new double[10 * compiler.lanes()];
 * frame.bind(values, numbers, 0);
 * frame.run(routine);
 * }</pre>
 *
 * <p>A buffer or a routine serves only the program that made it, and that program's frames.
 */
@NullMarked
package org.bernfem.api.kernel;

import org.jspecify.annotations.NullMarked;
