package millrace.data;

import com.wm.data.DataException;
import com.wm.data.IData;
import com.wm.data.IDataCursor;
import com.wm.data.IDataFactory;
import com.wm.data.IDataHashCursor;
import com.wm.data.IDataIndexCursor;
import com.wm.data.IDataTreeCursor;
import java.util.Objects;

/** Every kind of cursor over a {@link LinkedRecord}. */
final class LinkedCursor implements IDataHashCursor, IDataIndexCursor, IDataTreeCursor {
  private final LinkedRecord record;
  private Entry current;

  LinkedCursor(LinkedRecord record) {
    this.record = record;
  }

  @Override
  public String getKey() {
    return isOnEntry() ? current.key : null;
  }

  @Override
  public void setKey(String key) {
    if (isOnEntry()) record.rename(current, key);
  }

  @Override
  public Object getValue() {
    return isOnEntry() ? current.value() : null;
  }

  @Override
  public void setValue(Object value) {
    if (isOnEntry()) current.stored = value;
  }

  @Override
  public boolean delete() {
    if (!isOnEntry()) return false;
    record.unlink(current);
    return next();
  }

  @Override
  public void insertBefore(String key, Object value) {
    current = record.linkAfter(current == null ? null : preceding(), key, value);
  }

  @Override
  public void insertAfter(String key, Object value) {
    Entry previous = current == null ? record.tail() : current.removed ? preceding() : current;
    current = record.linkAfter(previous, key, value);
  }

  @Override
  public IData insertDataBefore(String key) {
    IData data = IDataFactory.create();
    insertBefore(key, data);
    return data;
  }

  @Override
  public IData insertDataAfter(String key) {
    IData data = IDataFactory.create();
    insertAfter(key, data);
    return data;
  }

  @Override
  public boolean first() {
    return moveTo(record.head());
  }

  @Override
  public boolean first(String key) {
    return moveTo(record.find(key));
  }

  @Override
  public boolean last() {
    return moveTo(record.tail());
  }

  @Override
  public boolean last(String key) {
    return searchBack(record.tail(), key);
  }

  @Override
  public boolean next() {
    return moveTo(following());
  }

  @Override
  public boolean next(String key) {
    Entry entry = following();
    while (entry != null && !Objects.equals(entry.key, key)) entry = entry.next;
    return moveTo(entry);
  }

  @Override
  public boolean previous() {
    return moveTo(preceding());
  }

  @Override
  public boolean previous(String key) {
    return searchBack(preceding(), key);
  }

  @Override
  public boolean hasMoreData() {
    return following() != null;
  }

  @Override
  public boolean seek(int position) {
    Entry entry = position < 0 ? null : record.head();
    for (int left = position; left > 0 && entry != null; left--) entry = entry.next;
    return moveTo(entry);
  }

  @Override
  public int count() {
    return record.count();
  }

  @Override
  public void home() {
    current = null;
  }

  @Override
  public void destroy() {
    home();
  }

  @Override
  public IDataCursor getCursorClone() {
    LinkedCursor clone = new LinkedCursor(record);
    clone.current = current;
    return clone;
  }

  /** Memory never fails to answer, so there are no errors to collect. */
  @Override
  public void setErrorMode(int mode) {}

  @Override
  public DataException getLastError() {
    return null;
  }

  @Override
  public boolean hasMoreErrors() {
    return false;
  }

  private boolean isOnEntry() {
    return current != null && !current.removed;
  }

  private Entry following() {
    if (current == null) return record.head();
    Entry entry = current.next;
    while (entry != null && entry.removed) entry = entry.next;
    return entry;
  }

  private Entry preceding() {
    if (current == null) return record.tail();
    Entry entry = current.previous;
    while (entry != null && entry.removed) entry = entry.previous;
    return entry;
  }

  private boolean searchBack(Entry from, String key) {
    Entry entry = from;
    while (entry != null && !Objects.equals(entry.key, key)) entry = entry.previous;
    return moveTo(entry);
  }

  private boolean moveTo(Entry entry) {
    if (entry != null) current = entry;
    return entry != null;
  }
}
