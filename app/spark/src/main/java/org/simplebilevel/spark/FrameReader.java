package org.simplebilevel.spark;

import com.google.common.collect.AbstractIterator;
import com.google.common.primitives.Doubles;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.InputException;

/** The blocks of one partition of a Dataset whose columns are the features, then the target. */
final class FrameReader extends AbstractIterator<RowBlock> {
  private final Iterator<InternalRow> rows;
  private final FrameInput.Plan plan;
  private final List<Field> fields;
  private final List<Integer> widths;
  private long count;
  private boolean finished;

  FrameReader(Iterator<InternalRow> rows, FrameInput.Plan plan) {
    this.rows = rows;
    this.plan = plan;
    this.fields = plan.features();
    this.widths = plan.widths();
  }

  @Override
  protected @Nullable RowBlock computeNext() {
    if (finished) {
      return endOfData();
    }
    BlockBuilder block =
        new BlockBuilder(fields.stream().anyMatch(field -> field.shape() == Field.Shape.VECTOR));
    while (!block.isFull() && rows.hasNext()) {
      InternalRow row = rows.next();
      count++;
      String file =
          plan.fromFiles() ? row.getUTF8String(fields.size() + 1).toString() : plan.name();
      long place = plan.fromFiles() ? row.getLong(fields.size() + 2) + 1 : count;
      try {
        add(row, block, file, place);
      } catch (InputException e) {
        block
            .survey()
            .sight(new Sighting(Sighting.Kind.FAULT, String.valueOf(e.getMessage()), file, place));
      }
    }
    finished = block.survey().isHopeless() || !rows.hasNext();
    if (finished && !plan.fromFiles()) {
      block.survey().cover(plan.name(), count);
    }
    return block.build();
  }

  private void add(InternalRow row, BlockBuilder block, String file, long place) {
    for (int k = 0, first = 0; k < fields.size(); first += widths.get(k++)) {
      int width = fields.get(k).width(row, k);
      if (width != widths.get(k)) {
        throw fields
            .get(k)
            .fault(
                "it has "
                    + width
                    + " entries here, but "
                    + widths.get(k)
                    + " in the first row; give every row the same number");
      }
      fields.get(k).copy(row, k, first, block);
    }
    Field target = plan.target();
    if (target.shape() == Field.Shape.NUMBER) {
      block.endRow(target.number(row, fields.size()), Optional.empty(), file, place);
      return;
    }
    // A number in a column of text is a number, as it would be in a file.
    String text = target.text(row, fields.size());
    Double number = Doubles.tryParse(text.matches(".*[dDfF]") ? "" : text);
    block.endRow(
        number == null ? 0 : target.finite(number),
        number == null ? Optional.of(text) : Optional.empty(),
        file,
        place);
  }
}
