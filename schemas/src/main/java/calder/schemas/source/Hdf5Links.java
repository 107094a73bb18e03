package calder.schemas.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.Constants;
import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.ObjectHeader;
import io.jhdf.SymbolTableEntry;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.SymbolTableMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Lists the members of an HDF5 group without opening them. The library's own list opens them all,
 * so that one which it cannot read would spoil the others.
 */
final class Hdf5Links {
  /** The address of a soft or external link. */
  static final long ELSEWHERE = Constants.UNDEFINED_ADDRESS;

  /** The cache type of a soft link in a symbol table. */
  private static final int SOFT = 2;

  private Hdf5Links() {}

  /** The address of each member's header, by name. */
  static SortedMap<String, Long> of(ObjectHeader group, HdfBackingStorage storage) {
    SortedMap<String, Long> members = new TreeMap<>();
    if (group.hasMessageOfType(SymbolTableMessage.class)) {
      SymbolTableMessage table = group.getMessageOfType(SymbolTableMessage.class);
      ByteBuffer names = new LocalHeap(storage, table.getLocalHeapAddress()).getDataBuffer();
      for (long node :
          BTreeV1.createGroupBTree(storage, table.getBTreeAddress()).getChildAddresses()) {
        for (SymbolTableEntry entry :
            new GroupSymbolTableNode(storage, node).getSymbolTableEntries()) {
          members.put(
              name(names, entry.getLinkNameOffset()),
              entry.getCacheType() == SOFT ? ELSEWHERE : entry.getObjectHeaderAddress());
        }
      }
    } else {
      for (LinkMessage link : links(group, storage)) {
        boolean hard = link.getLinkType() == LinkMessage.LinkType.HARD;
        members.put(link.getLinkName(), hard ? link.getHardLinkAddress() : ELSEWHERE);
      }
    }
    return members;
  }

  private static String name(ByteBuffer names, int start) {
    int end = start;
    while (names.get(end) != 0) {
      end++;
    }
    return UTF_8.decode(names.slice(start, end - start)).toString();
  }

  private static List<LinkMessage> links(ObjectHeader group, HdfBackingStorage storage) {
    LinkInfoMessage info = group.getMessageOfType(LinkInfoMessage.class);
    if (info.getBTreeNameIndexAddress() == Constants.UNDEFINED_ADDRESS) {
      return group.getMessagesOfType(LinkMessage.class);
    }
    FractalHeap heap = new FractalHeap(storage, info.getFractalHeapAddress());
    return new BTreeV2<LinkNameForIndexedGroupRecord>(storage, info.getBTreeNameIndexAddress())
        .getRecords().stream()
            .map(link -> LinkMessage.fromBuffer(heap.getId(link.getId()), storage.getSuperblock()))
            .toList();
  }
}
