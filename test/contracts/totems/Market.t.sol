// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Hook, Mod, ModDetails} from "../../../contracts/totems/Types.sol";
import {VM} from "../support/Vm.sol";
import {HubTest, SELLER} from "./HubTest.sol";

contract MarketTest is HubTest {
    address private mod;
    ModDetails private about;

    function setUp() public override {
        super.setUp();
        mod = address(_newPeerMod(SELLER));
        about = stage.details(true, false);
    }

    function testListsWhatWasPublished() public {
        stage.publishAs(SELLER, mod, hex"0301", 5, about);
        (Mod[] memory page, uint256 next, bool more) = market.listMods(9, 2);
        VM.assertEq(abi.encode(page.length, next, more), abi.encode(1, 3, false));
        VM.assertEq(abi.encode(page[0].mod, page[0].seller, page[0].price), abi.encode(mod, SELLER, 5));
        VM.assertEq(abi.encodePacked(page[0].hooks), abi.encode(Hook.Transfer, Hook.Mint));
        VM.assertEq(abi.encode(page[0].details), abi.encode(about));

        address[] memory asked = new address[](3);
        (asked[0], asked[2]) = (mod, hub.proxyMod());
        page = market.getMods(asked);
        VM.assertEq(abi.encode(page.length, page[0].mod, page[1].mod), abi.encode(2, mod, asked[2]));
        asked[1] = mod;
        VM.assertEq(market.getModsFee(asked), 10);
        _refuse(hex"03", "ModAlreadyPublished(address)", abi.encode(mod));
    }

    function testOnlyTheSellerPublishesAndUpdates() public {
        _expect("Unauthorized()");
        stage.publishAs(ALICE, mod, hex"03", 0, about);
        stage.publishAs(SELLER, mod, hex"03", 0, about);
        _expect("Unauthorized()");
        market.update(mod, 1, about);
        about.needsUnlimited = true;
        VM.prank(SELLER);
        market.update(mod, 9, about);
        VM.assertEq(market.getModFee(mod), 9);
        VM.assertTrue(market.isUnlimitedMinter(mod));
    }

    function testRefusesABadListing() public {
        about.image = "";
        _refuse(hex"03", "EmptyModImage()", "");
        about.summary = string(new bytes(151));
        _refuse(hex"03", "ModSummaryTooLong(uint256)", abi.encode(151));
        about.summary = "Too short";
        _refuse(hex"03", "ModSummaryTooShort(uint256)", abi.encode(9));
        about.summary = "";
        _refuse(hex"03", "EmptyModSummary()", "");
        about.name = string(new bytes(101));
        _refuse(hex"03", "ModNameTooLong(uint256)", abi.encode(101));
        about.name = "Mo";
        _refuse(hex"03", "ModNameTooShort(uint256)", abi.encode(2));
        about.name = "";
        _refuse(hex"03", "EmptyModName()", "");
        _refuse(hex"030103", "DuplicateHook(uint8)", abi.encode(Hook.Transfer));
        _refuse("", "NoHooksSpecified()", "");
        mod = ALICE;
        _refuse(hex"03", "InvalidContractAddress()", "");
        mod = address(hub);
        _refuse(hex"03", "InvalidContractAddress()", "");
    }

    function _refuse(bytes memory hooks, string memory error, bytes memory args) private {
        _expect(error, args);
        stage.publishAs(SELLER, mod, hooks, 0, about);
    }
}
