package calder.numerics.equation;

import calder.numerics.fem.Forms;
import calder.numerics.fem.Space;
import org.ejml.data.DMatrixSparseCSC;

/** The operator A of an {@link Equation}, which does not depend on q and is factored once. */
public interface LinearPart {
  /** −Δ. */
  LinearPart LAPLACIAN =
      new LinearPart() {
        @Override
        public DMatrixSparseCSC matrix(Space space) {
          return Forms.stiffness(space);
        }

        @Override
        public boolean annihilatesConstants() {
          return true;
        }
      };

  /** The symmetric matrix of its weak form, on all the nodes of a space. */
  DMatrixSparseCSC matrix(Space space);

  /** Whether A 1 = 0. */
  boolean annihilatesConstants();
}
