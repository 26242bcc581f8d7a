package example.shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.ArgumentMatchers.anyString;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.util.concurrent.CompletableFuture;
import org.heddle.testbed.explore.Explore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.mockito.Mock;
import org.mockito.junit.jupiter.MockitoExtension;

/** Each test finds one {@link Bug}: try {@code mvn test -Dshop.bug=OVERSELLS}. */
@ExtendWith(MockitoExtension.class)
class ShopTest {
  @Mock private Payments payments;
  private Shop shop;

  @BeforeEach
  void open() {
    shop = new Shop(1, payments);
  }

  @AfterEach
  void close() {
    shop.close();
  }

  @Explore
  void twoOrdersCannotTakeTheLastItem() {
    when(payments.charge(anyString(), anyInt())).thenReturn(true);
    var ann = shop.order("Ann");
    var bob = shop.order("Bob");
    assertNotEquals(ann.join(), bob.join());
  }

  @Explore
  void anOrderIsRefundedOnce() {
    when(payments.charge("Ann", Shop.PRICE)).thenReturn(true);
    assertTrue(shop.order("Ann").join());
    CompletableFuture.allOf(shop.cancel("Ann"), shop.cancel("Ann")).join();
    verify(payments).refund("Ann", Shop.PRICE);
  }

  /** Time is virtual, so the sleeps cost nothing. The first ends just as the timer fires. */
  @Explore
  void aHoldEndsEvenIfItIsMadeDuringASweep() throws InterruptedException {
    Thread.sleep(Shop.HOLD.toMillis());
    assertTrue(shop.hold("Ann"));
    Thread.sleep(Shop.HOLD.multipliedBy(3).toMillis());
    assertEquals(1, shop.stock());
  }
}
