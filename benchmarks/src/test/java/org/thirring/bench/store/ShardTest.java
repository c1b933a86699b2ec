package org.thirring.bench.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thirring.core.InvalidInputException;

class ShardTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 50})
  void everyUnitGoesToOneShardAndLoadsAreEven(int count) {
    List<Integer> costs = IntStream.rangeClosed(1, 40).boxed().toList();
    List<Integer> all = new ArrayList<>();
    for (int index = 1; index <= count; index++) {
      List<Integer> part = Shard.parse(index + "/" + count).select(costs, cost -> cost);
      assertThat(part.stream().mapToInt(cost -> cost).sum())
          .isLessThanOrEqualTo(Math.max(40, 820 / count + 5));
      all.addAll(part);
    }
    assertThat(all).containsExactlyInAnyOrderElementsOf(costs);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0/4", "5/4", "1/0", "-1/2", "2", "a/b", "1/99999999999", "1/10001"})
  void refusesWhatIsNoShard(String text) {
    assertThatThrownBy(() -> Shard.parse(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(text);
  }
}
