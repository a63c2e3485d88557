// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IERC20Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {MintRequest} from "../../../contracts/token/MintRequest.sol";
import {Token} from "../../../contracts/token/Token.sol";
import {TokenTest} from "../support/TokenTest.sol";
import {VM} from "../support/Vm.sol";

contract SupplyTest is TokenTest {
    function testOnlyTheOwnerMints() public {
        _expectNotOwner();
        token.mint(ALICE, 1);
        _expectNotOwner();
        token.mintTo(ALICE, 1);
        VM.prank(owner);
        token.mint(ALICE, 1);
        VM.prank(owner);
        token.mintTo(ALICE, 2);
        VM.assertEq(token.balanceOf(ALICE), 3);
    }

    function testBurnFromNeedsAnAllowance() public {
        VM.prank(owner);
        token.approve(address(this), 5 ether);
        token.burnFrom(owner, 5 ether);
        VM.assertEq(token.totalSupply(), 495 ether);
        VM.expectRevert(abi.encodeWithSelector(IERC20Errors.ERC20InsufficientAllowance.selector, address(this), 0, 1));
        token.burnFrom(owner, 1);
    }

    function testTheCapBindsTheOwnerAndVouchersUntilABurnMakesRoom() public {
        token = _deploy("Capped", 500, 600);
        VM.assertEq(token.cap(), 600 ether);
        _mint(SERVER_KEY, _request());

        bytes memory overByOne = abi.encodeWithSelector(Token.SupplyCapExceeded.selector, 600 ether + 1, 600 ether);
        VM.expectRevert(overByOne);
        VM.prank(owner);
        token.mint(ALICE, 1);
        MintRequest memory req = _request();
        req.quantity = 1;
        _refuse(OWNER_KEY, req, overByOne);

        VM.prank(ALICE);
        token.burn(1);
        _mint(OWNER_KEY, req);
    }

    function testVerifyIsFalseWhereTheSupplyWouldOverflow() public {
        MintRequest memory req = _request();
        req.quantity = type(uint256).max;
        _refuse(OWNER_KEY, req, abi.encodeWithSignature("Panic(uint256)", 0x11));
    }
}
