// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {ITotems} from "../../../contracts/totems/ITotems.sol";
import {Hook, Totem} from "../../../contracts/totems/Types.sol";
import {TestPeerMod} from "../fixtures/TestPeerMod.sol";
import {IVm, VM} from "../support/Vm.sol";
import {BURNED, FEE, HubTest, SELLER} from "./HubTest.sol";

contract CreateTest is HubTest {
    function testStoresTheTotemAndLogsItsAllocations() public {
        _allocate(ALICE, false, 70);
        _allocate(ALICE, false, 30);
        VM.recordLogs();
        _create();
        IVm.Log[] memory logs = VM.getRecordedLogs();
        VM.assertEq(logs.length, 3);
        VM.assertEq(logs[0].topics[0], keccak256("TotemCreated(string,address)"));
        VM.assertEq(abi.encodePacked(logs[2].topics), abi.encode(ITotems.TotemTransferred.selector, 0, ALICE));
        VM.assertEq(logs[2].data, abi.encode(GOLD, 30));

        Totem memory totem = hub.getTotem("gOLd");
        details.ticker = GOLD;
        VM.assertEq(abi.encode(totem.details, totem.allocations), abi.encode(details, allocations));
        VM.assertEq(abi.encode(totem.creator, totem.isActive), abi.encode(this, true));
        VM.assertEq(abi.encode(totem.supply, totem.maxSupply), abi.encode(100, 100));
        VM.assertEq(hub.getStats(GOLD).holders, 1);
        VM.assertEq(hub.totemList(0), keccak256("GOLD"));
        _refuse("TotemAlreadyExists(string)", abi.encode(GOLD));
    }

    function testFuzzKeepsAnyTextExactly(bytes memory text, bytes32 seed) public {
        (details.website, details.seed) = (string(text), seed | bytes32(uint256(1)));
        _allocate(ALICE, false, type(uint256).max);
        _create();
        Totem memory totem = hub.getTotem(GOLD);
        VM.assertEq(bytes(totem.details.website), text);
        VM.assertEq(totem.details.seed, details.seed);
        VM.assertEq(totem.allocations[0].amount, type(uint256).max);
    }

    function testATickerIsOneToTenLetters() public {
        for (uint256 char = 0; char < 256; ++char) {
            bool isLetter = (char >= 65 && char <= 90) || (char >= 97 && char <= 122);
            for (uint256 place = 0; place < 10; place += 3) {
                bytes memory ticker = "AzZaAzZaAz";
                ticker[place] = bytes1(uint8(char));
                if (!isLetter) _expect("InvalidTickerChar(uint8)", abi.encode(char));
                hub.tickerToBytes(string(ticker));
            }
        }
        VM.assertEq(hub.tickerToBytes("abcdeFGHIJ"), keccak256("ABCDEFGHIJ"));
        details.ticker = "";
        _refuse("InvalidTickerLength(uint256)", abi.encode(0));
        details.ticker = "ABCDEFGHIJK";
        _refuse("InvalidTickerLength(uint256)", abi.encode(11));
    }

    function testRefusesBadDetails() public {
        details.seed = 0;
        _refuse("InvalidSeed()", "");
        details.image = "";
        _refuse("EmptyImage()", "");
        details.description = string(new bytes(501));
        _refuse("DescriptionTooLong(uint256)", abi.encode(501));
        details.name = string(new bytes(33));
        _refuse("NameTooLong(uint256)", abi.encode(33));
        details.name = "Au";
        _refuse("NameTooShort(uint256)", abi.encode(2));
    }

    function testRefusesBadAllocations() public {
        _refuse("ZeroSupply()", "");
        _allocate(address(0), false, 0);
        _refuse("InvalidAllocation(string)", abi.encode("The recipient is zero"));
        allocations[0].recipient = ALICE;
        _refuse("InvalidAllocation(string)", abi.encode("The amount is zero"));
        allocations[0].isMinter = true;
        _refuse("ModNotFound(address)", abi.encode(ALICE));
        delete allocations;
        for (uint256 i = 0; i < 51; ++i) _allocate(ALICE, false, 1);
        _refuse("TooManyAllocations()", "");
    }

    function testAModGetsOnlyTheRolesThatItWasPublishedFor() public {
        (address hook, address capped) = (address(_newPeerMod(SELLER)), address(_newPeerMod(SELLER)));
        stage.publish(hook, 1 << uint256(Hook.Burn), 0, false, false);
        stage.publish(capped, 1 << uint256(Hook.Mint), 0, true, false);
        _allocate(hook, true, 0);
        _refuse("ModNotMinter(address)", abi.encode(hook));
        allocations[0].recipient = capped;
        _refuse("ModMustSupportUnlimitedMinting(address)", abi.encode(capped));
        allocations[0].amount = 1;
        mods.transfer.push(hook);
        _refuse("ModDoesntSupportHook(address,uint8)", abi.encode(hook, Hook.Transfer));
        mods.burn = new address[](200);
        _refuse("TooManyMods()", "");
    }

    function testAnUnlimitedMinterCannotAlsoHoldStock() public {
        address mod = address(_peerMod(0));
        _allocate(mod, false, 5);
        _allocate(mod, true, 0);
        _refuse("InvalidAllocation(string)", abi.encode("An unlimited minter has no stock"));
    }

    function testPaysEachDistinctModOnceAndRefundsTheRest() public {
        (address hook, address minter) = (address(_peerMod(1 ether)), address(_peerMod(2 ether)));
        mods.transfer = [hook, hook];
        mods.burn = [hook];
        _allocate(minter, true, 10);
        VM.assertEq(hub.getCreateCost(allocations, mods, address(0)), 3 ether + FEE);
        _expect("InsufficientFee(uint256,uint256)", abi.encode(3 ether + FEE, 3 ether));
        hub.create{value: 3 ether}(details, allocations, mods, payable(0));

        uint256 burned = address(0).balance;
        _create();
        VM.assertEq(SELLER.balance, 3 ether);
        VM.assertEq(address(0).balance - burned, FEE);
        VM.assertEq(address(this).balance, 97 ether - FEE);
        VM.assertTrue(hub.isLicensed("gold", hook) && hub.isLicensed("gold", minter));
        VM.assertFalse(hub.isLicensed("iron", hook));
    }

    function testAReferrerGetsItsFeeLessWhatIsBurned() public {
        _expect("ReferrerFeeTooLow(uint256)", abi.encode(FEE));
        hub.setReferrerFee(FEE - 1);
        VM.prank(BOB);
        hub.setReferrerFee(1 ether);
        VM.assertEq(market.getFee(BOB), FEE);
        _allocate(ALICE, false, 1);
        hub.create{value: 1 ether}(details, allocations, mods, payable(BOB));
        VM.assertEq(BOB.balance, 1 ether - BURNED);
        VM.assertEq(address(hub).balance, 0);
    }

    function testASellerWhoRefusesOrBurnsTheGasIsPaidAndBlocksNothing() public {
        mods.transfer.push(address(_peerMod(1 ether)));
        _allocate(ALICE, false, 1);
        VM.etch(SELLER, hex"5f5ffd");
        _create();
        VM.etch(SELLER, hex"fe");
        details.ticker = "IRON";
        _create();
        VM.assertEq(SELLER.balance, 2 ether);
    }

    function testNothingMovesDuringTheCreatedHook() public {
        TestPeerMod mod = _peerMod(0);
        mods.created.push(address(mod));
        _allocate(address(mod), false, 5);
        mod.callHubFromNextHook(abi.encodeCall(ITotems.transfer, (GOLD, address(mod), BOB, 1, "")));
        _create();
        VM.assertEq(mod.heard(), abi.encodeCall(mod.onCreated, (GOLD, address(this))));
        VM.assertEq(mod.reply(), abi.encodeWithSignature("TotemNotActive()"));
    }

    function testPagesEndQuietly() public {
        _allocate(ALICE, false, 1);
        _create();
        details.ticker = "IRON";
        _create();
        (Totem[] memory page, uint256 next, bool more) = hub.listTotems(1, 0);
        VM.assertEq(abi.encode(page[0].details.ticker, next, more), abi.encode(GOLD, 1, true));
        (page, next, more) = hub.listTotems(9, 1);
        VM.assertEq(abi.encode(page[0].details.ticker, next, more), abi.encode("IRON", 2, false));
        (page, next, more) = hub.listTotems(9, type(uint256).max);
        VM.assertEq(abi.encode(page.length, next, more), abi.encode(0, 2, false));
    }

    function _refuse(string memory error, bytes memory args) private {
        _expect(error, args);
        _create();
    }
}
