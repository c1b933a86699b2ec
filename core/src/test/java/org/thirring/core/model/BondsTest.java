package org.thirring.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.thirring.core.InvalidInputException;

class BondsTest {
  private final Links links = Staggered.parse("4x2x2", 1, 0).links();

  @Property(tries = 30, seed = "1")
  void openLinksAreThoseWithTwoFreeEndsAndSurviveRestoring(@ForAll long seed) {
    Random random = new Random(seed);
    Bonds bonds = new Bonds(links);
    for (int step = 0; step < 200; step++) {
      int link = random.nextInt(links.count());
      if (bonds.has(link)) {
        bonds.remove(link);
      } else if (bonds.isOpen(link)) {
        bonds.add(link);
      }
    }
    boolean[] occupied = Sites.mark(16, bonds.occupiedSites());
    int[] open =
        IntStream.range(0, links.count())
            .filter(link -> !occupied[links.first(link)] && !occupied[links.second(link)])
            .toArray();
    assertThat(IntStream.range(0, bonds.openCount()).map(bonds::open).sorted().toArray())
        .isEqualTo(open);
    Bonds copy = new Bonds(links);
    copy.restore(bonds.state());
    assertThat(copy.state()).isEqualTo(bonds.state());
  }

  @Example
  void fillCoversTheLattice() {
    Bonds bonds = new Bonds(links);
    bonds.fill();
    assertThat(bonds.density()).isEqualTo(1);
  }

  @Example
  void foreignStateIsRefused() {
    assertThatThrownBy(() -> new Bonds(links).restore(new int[] {2, 0, 1}))
        .isInstanceOf(InvalidInputException.class);
  }

  @Example
  void anEntryOnEitherSideMakesOneLink() {
    SparseMatrix matrix =
        SparseMatrix.builder(4).add(0, 1, 1).add(1, 0, 2).add(3, 1, 1).add(2, 2, 1).build();
    Links found = MatrixModel.of(matrix).links();
    assertThat(found.count()).isEqualTo(2);
    assertThat(new int[] {found.first(1), found.second(1)}).containsExactly(1, 3);
  }
}
