// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {FreezerMod} from "../../../contracts/totems/mods/FreezerMod.sol";
import {MiningMod} from "../../../contracts/totems/mods/MiningMod.sol";
import {WalletCapMod} from "../../../contracts/totems/mods/WalletCapMod.sol";
import {TotemRelay} from "../../../contracts/totems/relay/TotemRelay.sol";
import {VM} from "../support/Vm.sol";
import {HubTest} from "./HubTest.sol";

contract ModsTest is HubTest {
    FreezerMod private freezer;
    MiningMod private mining;
    WalletCapMod private cap;

    function setUp() public override {
        super.setUp();
        freezer = FreezerMod(stage.ship("FreezerMod"));
        mining = MiningMod(stage.ship("MiningMod"));
        cap = WalletCapMod(stage.ship("WalletCapMod"));
        mods.transfer = [address(freezer), address(cap)];
        _allocate(ALICE, false, 100);
        _allocate(address(mining), true, 25);
        _create();
    }

    function testAFreezeHoldsInEverySpellingAndThroughTheRelay() public {
        TotemRelay relay = _createRelay();
        freezer.setFrozen("Gold", true);
        VM.assertTrue(freezer.isFrozen("golD"));
        _expect("TotemFrozen(string)", abi.encode(GOLD));
        _send(ALICE, BOB, 1);
        _expect("TotemFrozen(string)", abi.encode(GOLD));
        VM.prank(ALICE);
        relay.transfer(BOB, 1);
        freezer.setFrozen("gold", false);
        _send(ALICE, BOB, 1);
        _assertHolds(BOB, 1);
    }

    function testOnlyTheCreatorOfALicensedTotemConfigures() public {
        hub.transferOwnership(GOLD, payable(BOB));
        bytes memory notCreator = abi.encodeWithSignature("NotCreator(address,address)", this, BOB);
        VM.expectRevert(notCreator);
        freezer.setFrozen(GOLD, true);
        VM.expectRevert(notCreator);
        mining.setup(GOLD, 1);
        VM.expectRevert(notCreator);
        cap.setup(GOLD, 1);
        VM.expectRevert(notCreator);
        cap.setExempt(GOLD, ALICE, true);

        delete mods;
        details.ticker = "IRON";
        _create();
        _expect("NotLicensed()");
        freezer.setFrozen("IRON", true);
    }

    function testMiningNeedsItsSetupAndEndsWithTheStock() public {
        _expect("NotSetUp(string)", abi.encode(GOLD));
        _mine(0);
        (bool valid, string memory reason) = mining.canSetup("", 0);
        VM.assertFalse(valid || mining.isSetupFor(GOLD));
        _expect("Error(string)", abi.encode(reason));
        mining.setup(GOLD, 0);

        mining.setup("gold", 20);
        _expect("WrongNativeValue(uint256,uint256)", abi.encode(1, 0));
        _mine(1);
        _expect("InvalidModEventOrigin()");
        mining.mint(GOLD, BOB, 1, "");
        _mine(0);
        _assertHolds(address(this), 20);
        _mine(0);
        _assertHolds(address(this), 25);
        _expect("MinedOut(string)", abi.encode(GOLD));
        _mine(0);
    }

    function testTheCapSparesTheCreatorMintersAndExemptPools() public {
        cap.setup("gold", 10);
        _send(ALICE, BOB, 10);
        _expect("WalletCapExceeded(address,uint256,uint256)", abi.encode(BOB, 11, 10));
        _send(ALICE, BOB, 1);
        _send(ALICE, address(this), 20);
        _send(ALICE, address(mining), 20);
        cap.setExempt("gold", BOB, true);
        _send(ALICE, BOB, 20);
        _assertHolds(BOB, 30);
    }

    function _mine(uint256 value) private {
        hub.mint{value: value}(address(mining), address(this), "gold", 999, "");
    }
}
