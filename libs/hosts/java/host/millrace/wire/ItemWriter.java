package millrace.wire;

import com.wm.data.IData;
import com.wm.data.MBoolean;
import com.wm.data.MInteger;
import com.wm.util.Table;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Date;
import millrace.data.Deferred;
import millrace.data.Records;

/** Turns Java objects into the items of a message. */
final class ItemWriter {
  private static final int MAX_TEXT = 1 << 20;

  private final Output out;
  private final Exchange exchange;
  private int depth;

  ItemWriter(Output out, Exchange exchange) {
    this.out = out;
    this.exchange = exchange;
  }

  void item(Object value) {
    if (value == null) out.tag(Tag.NULL);
    else if (value instanceof String text) out.tag(Tag.STRING).text(text);
    else if (value instanceof Boolean flag) out.tag(flag ? Tag.TRUE : Tag.FALSE);
    else if (value instanceof MBoolean flag) item(flag.booleanValue());
    else if (value instanceof MInteger number) item(number.intValue());
    else if (Tag.NUMBER_TYPES.contains(value.getClass()))
      out.tag(Tag.NUMBER).tag(Tag.NUMBER_TYPES.indexOf(value.getClass())).text(value.toString());
    else if (exchange.numberOf(value) != null) out.tag(Tag.KNOWN).count(exchange.numberOf(value));
    else if (value instanceof Deferred deferred) item(deferred.fetch());
    else nested(value);
  }

  void items(Object[] items) {
    out.count(items.length);
    for (Object item : items) item(item);
  }

  /** The new content of every object that has changed since it arrived. */
  void changes() {
    int arrived = exchange.size();
    out.count(arrived);
    for (int number = 0; number < arrived; number++) {
      Object snapshot = exchange.snapshot(number);
      if (snapshot != null) change(number, exchange.object(number), snapshot);
    }
    out.count(-1);
  }

  private void change(int number, Object object, Object snapshot) {
    if (object instanceof Object[] || object instanceof Table) {
      Object[] items = object instanceof Table table ? table.getValues() : (Object[]) object;
      if (isSame(items, snapshot)) return;
      out.count(number);
      items(items);
    } else if (object instanceof byte[] bytes) {
      if (!Arrays.equals(bytes, (byte[]) snapshot)) out.count(number).bytes(bytes);
    } else if (object instanceof Date date) {
      if (date.getTime() != (long) snapshot) out.count(number).time(date.getTime());
    } else if (object instanceof ByteArrayInputStream stream) {
      if (stream.available() != (int) snapshot) out.count(number).count(stream.available());
    } else if (object instanceof HostStream stream) {
      if (stream.available() > 0) out.count(number).bytes(stream.takeUnread());
    } else {
      Object[] slots = slotsOf(object);
      if (isSame(slots, snapshot)) return;
      out.count(number);
      record(object, slots);
    }
  }

  private static boolean isSame(Object[] now, Object snapshot) {
    if (!(snapshot instanceof Object[] before) || before.length != now.length) return false;
    for (int i = 0; i < now.length; i++) if (now[i] != before[i]) return false;
    return true;
  }

  private void nested(Object value) {
    if (++depth > Tag.MAX_NESTING) {
      throw new Problem(
          "LIMIT_EXCEEDED",
          "the nesting limit of " + Tag.MAX_NESTING + " levels for values from Java was passed",
          null);
    }
    exchange.define(exchange.reserve(), value, null);
    if (value instanceof Object[] array) {
      out.tag(Tag.LIST).tag(elementType(array)).text(origin(array));
      items(array);
    } else if (value instanceof byte[] bytes) {
      out.tag(Tag.BYTES).bytes(bytes);
    } else if (value instanceof Date date) {
      out.tag(Tag.DATE).text(origin(date)).time(date.getTime());
    } else if (value instanceof Table table) {
      out.tag(Tag.TABLE);
      items(table.getColumnNames());
      items(table.getValues());
    } else if (Records.isRecordClass(value.getClass()) && !(value instanceof Throwable)) {
      out.tag(Tag.RECORD);
      record(value, slotsOf(value));
    } else {
      opaque(XmlNodes.original(value));
    }
    depth--;
  }

  private void record(Object record, Object[] slots) {
    out.text(origin(record)).count(slots.length / 2);
    for (int slot = 0; slot < slots.length; slot += 2) {
      out.text(String.valueOf(slots[slot]));
      item(slots[slot + 1]);
    }
  }

  private void opaque(Object value) {
    if (value instanceof HostObject object) {
      out.tag(Tag.HOST_OBJECT).text(object.handle()).text(object.className()).text(object.text());
    } else if (value instanceof Character) {
      out.tag(Tag.HOST_OBJECT).text("").text(Character.class.getName()).text(value.toString());
    } else if (value instanceof Expired object) {
      out.tag(Tag.JAVA_OBJECT).text(object.handle()).text(object.className()).text(object.text());
    } else if (value instanceof InputStream) {
      out.tag(Tag.JAVA_STREAM).text(exchange.scope.hold(value));
    } else {
      out.tag(Tag.JAVA_OBJECT)
          .text(exchange.scope.hold(value))
          .text(value.getClass().getName())
          .text(textOf(value));
    }
  }

  private String origin(Object value) {
    return Origins.of(value, exchange.scope);
  }

  private static Object[] slotsOf(Object value) {
    IData record = Records.asRecord(value);
    return record == null ? new Object[0] : Records.slots(record);
  }

  private static int elementType(Object[] array) {
    Class<?> type = array.getClass().getComponentType();
    int position = Tag.ELEMENT_TYPES.indexOf(Records.isRecordClass(type) ? IData.class : type);
    return position >= 0 ? position : Tag.ELEMENT_TYPES.indexOf(Object.class);
  }

  /**
   * What a flow shows for the object. A toString that fails must not fail a service that never
   * called it.
   */
  private static String textOf(Object value) {
    try {
      String text = String.valueOf(value.toString());
      return text.length() > MAX_TEXT ? text.substring(0, MAX_TEXT) : text;
    } catch (RuntimeException | LinkageError | StackOverflowError failure) {
      return value.getClass().getName();
    }
  }
}
