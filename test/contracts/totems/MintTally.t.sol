// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {ProxyMod} from "../../../contracts/totems/mods/ProxyMod.sol";
import {Hook} from "../../../contracts/totems/Types.sol";
import {TestBusyBuyer} from "../fixtures/TestBusyBuyer.sol";
import {TestChangeSale} from "../fixtures/TestChangeSale.sol";
import {VM} from "../support/Vm.sol";
import {HubTest, SELLER} from "./HubTest.sol";

/// @notice What `onMint` hears of a buyer that acts when its change arrives.
contract MintTallyTest is HubTest {
    TestChangeSale private sale;
    TestBusyBuyer private buyer;
    TestBusyBuyer private friend;

    function setUp() public override {
        super.setUp();
        sale = TestChangeSale(_fixture("TestChangeSale", abi.encode(hub, SELLER)));
        buyer = TestBusyBuyer(payable(_fixture("TestBusyBuyer", "")));
        friend = TestBusyBuyer(payable(_fixture("TestBusyBuyer", "")));
        VM.deal(address(buyer), 1 ether);
        stage.publish(address(sale), 31, 0, true, true);
        mods.mint.push(address(sale));
        _allocate(address(sale), true, 5000);
        _allocate(hub.getProxyMod(), true, 5000);
        _allocate(address(friend), false, 5000);
        _allocate(address(this), false, 5000);
        _create();
    }

    function testTotemsThatAreMovedAwayStillCount() public {
        _onChange(_transfer(address(buyer), BOB, 1000));
        _expectOverTheLimit(1000);
        _buy(1000);
    }

    function testTotemsThatAreBurnedStillCount() public {
        _onChange(abi.encodeCall(hub.burn, (GOLD, address(buyer), 1000, "")));
        _expectOverTheLimit(1000);
        _buy(1000);
    }

    function testAMintThroughTheProxyCountsToo() public {
        ProxyMod proxy = ProxyMod(hub.getProxyMod());
        Hook[] memory hooks = new Hook[](1);
        hooks[0] = Hook.Mint;
        proxy.addMod(GOLD, hooks, address(sale), payable(0));
        _onChange(_transfer(address(buyer), BOB, 1000));
        string memory memo = Strings.toHexString(address(sale));
        _expectOverTheLimit(1000);
        buyer.run(address(hub), 1001, abi.encodeCall(hub.mint, (address(proxy), address(buyer), GOLD, 1000, memo)));
    }

    function testWhatAModPaysFromATreasuryCounts() public {
        _createRelay().approve(address(sale), 1000);
        sale.payFrom(address(this));
        _onChange(_transfer(address(buyer), BOB, 1000));
        _expectOverTheLimit(1000);
        _buy(1000);
    }

    function testAGiftAndASelfTransferAreNoPartOfTheMint() public {
        _onChange(_transfer(address(buyer), address(buyer), 4));
        bytes memory gift = _transfer(address(friend), address(buyer), 500);
        buyer.queue(address(friend), 0, abi.encodeCall(friend.run, (address(hub), 0, gift)));
        _buy(4);
        _assertHolds(address(buyer), 504);
        VM.assertEq(sale.mintedBy(address(buyer)), 4);
    }

    function testAMintWithinAMintCountsOnce() public {
        buyer.queue(address(hub), 3, _mint(3));
        _onChange(_transfer(address(buyer), BOB, 7));
        _buy(4);
        VM.assertEq(sale.mintedBy(address(buyer)), 7);
    }

    function testEachMintOfATransactionStartsFromNothing() public {
        _buy(4);
        _buy(0);
        _buy(5);
        VM.assertEq(sale.mintedBy(address(buyer)), 9);
    }

    function testWhatModsGiveBeyondTheAmountAskedForCountsInFull() public {
        address bonus = address(_peerMod(0));
        _allocate(bonus, true, 0);
        details.ticker = "IRON";
        _create();
        buyer.queue(bonus, 0, abi.encodeWithSignature("give(string,address,uint256)", "IRON", buyer, 20));
        _expectOverTheLimit(21);
        buyer.run(address(hub), 2, abi.encodeCall(hub.mint, (address(sale), address(buyer), "iron", 1, "")));
    }

    function _onChange(bytes memory hubCall) private {
        buyer.queue(address(hub), 0, hubCall);
    }

    /// @dev Overpays by a wei.
    function _buy(uint256 amount) private {
        buyer.run(address(hub), amount + 1, _mint(amount));
    }

    function _expectOverTheLimit(uint256 total) private {
        _expect("OverTheLimit(uint256)", abi.encode(total));
    }

    function _mint(uint256 amount) private view returns (bytes memory) {
        return abi.encodeCall(hub.mint, (address(sale), address(buyer), GOLD, amount, ""));
    }

    function _transfer(address from, address to, uint256 amount) private view returns (bytes memory) {
        return abi.encodeCall(hub.transfer, (GOLD, from, to, amount, ""));
    }
}
