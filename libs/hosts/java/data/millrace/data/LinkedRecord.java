package millrace.data;

import com.wm.data.IData;
import com.wm.data.IDataCursor;
import com.wm.data.IDataHashCursor;
import com.wm.data.IDataIndexCursor;
import com.wm.data.IDataSharedCursor;
import com.wm.data.IDataTreeCursor;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;

/**
 * The record behind every IData class of ours. It is a linked list because code keeps several
 * cursors on one record and inserts or deletes through any of them.
 */
public class LinkedRecord implements IData, Serializable {
  private static final long serialVersionUID = 1;

  /**
   * Past this size a search goes through an index, so that records used as hash tables stay fast.
   */
  private static final int INDEXED_SIZE = 32;

  private transient Entry head;
  private transient Entry tail;
  private transient int size;
  private transient Map<String, Entry> index;

  @Override
  public IDataCursor getCursor() {
    return new LinkedCursor(this);
  }

  @Override
  public IDataIndexCursor getIndexCursor() {
    return new LinkedCursor(this);
  }

  @Override
  public IDataTreeCursor getTreeCursor() {
    return new LinkedCursor(this);
  }

  @Override
  public IDataHashCursor getHashCursor() {
    return new LinkedCursor(this);
  }

  @Override
  public IDataSharedCursor getSharedCursor() {
    throw new UnsupportedOperationException("Millrace does not implement shared cursors");
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", ">>>BasicData:", "<<<");
    Records.forEach(
        this, (key, value) -> text.add(key + "=" + (value == this ? "(itself)" : value)));
    return text.toString();
  }

  Entry head() {
    return head;
  }

  Entry tail() {
    return tail;
  }

  int count() {
    return size;
  }

  /** Keys and values in turn, with deferred values left as they are. */
  synchronized Object[] slots() {
    Object[] slots = new Object[size * 2];
    int slot = 0;
    for (Entry entry = head; entry != null; entry = entry.next) {
      slots[slot++] = entry.key;
      slots[slot++] = entry.stored;
    }
    return slots;
  }

  synchronized void replaceSlots(Object[] slots) {
    // Entries whose keys still match stay, and so do the cursors that are on them.
    Entry entry = head;
    int slot = 0;
    for (; entry != null; entry = entry.next) {
      if (slot < slots.length && Objects.equals(entry.key, slots[slot])) {
        entry.stored = slots[slot + 1];
        slot += 2;
      } else {
        unlink(entry);
      }
    }
    for (; slot < slots.length; slot += 2) linkAfter(tail, (String) slots[slot], slots[slot + 1]);
  }

  synchronized Entry find(String key) {
    if (size <= INDEXED_SIZE) {
      Entry entry = head;
      while (entry != null && !Objects.equals(entry.key, key)) entry = entry.next;
      return entry;
    }
    if (index == null) {
      index = new HashMap<>();
      for (Entry entry = head; entry != null; entry = entry.next)
        index.putIfAbsent(entry.key, entry);
    }
    return index.get(key);
  }

  /** Inserts at the start when {@code previous} is null. */
  synchronized Entry linkAfter(Entry previous, String key, Object value) {
    Entry entry = new Entry(key, value);
    entry.previous = previous;
    entry.next = previous == null ? head : previous.next;
    if (previous == null) head = entry;
    else previous.next = entry;
    if (entry.next == null) tail = entry;
    else entry.next.previous = entry;
    size++;
    if (index != null && index.putIfAbsent(key, entry) != null && entry != tail) index = null;
    return entry;
  }

  synchronized void unlink(Entry entry) {
    if (entry.removed) return;
    entry.removed = true;
    if (entry.previous == null) head = entry.next;
    else entry.previous.next = entry.next;
    if (entry.next == null) tail = entry.previous;
    else entry.next.previous = entry.previous;
    boolean keysAreUnique = index != null && index.size() == size;
    if (keysAreUnique) index.remove(entry.key);
    else index = null;
    size--;
  }

  synchronized void rename(Entry entry, String key) {
    entry.key = key;
    index = null;
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    for (Entry entry = head; entry != null; entry = entry.next) entry.value();
    out.defaultWriteObject();
    out.writeObject(slots());
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    replaceSlots((Object[]) in.readObject());
  }
}
